package pooled;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** An ordinary test, which leaves the pool's threads running. */
class EarlierTest {
  static boolean hasRun;

  @Test
  void sells() throws Exception {
    assertEquals(2, new Shop().sellTwo(true));
    hasRun = true;
  }
}
