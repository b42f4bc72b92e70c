package pooled;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.junit.ExploreInterleavings;
import org.junit.jupiter.api.Test;

@ExploreInterleavings(timeLimit = "none")
class LaterTest {
  @Test
  void isSafe() throws Exception {
    assertEquals(2, new Shop().sellTwo(true));
    System.out.println("Two were sold.");
  }

  @Test
  void losesASale() throws Exception {
    assertEquals(2, new Shop().sellTwo(false));
  }

  @Test
  void needsTheEarlierTest() throws Exception {
    assertEquals(2, new Shop().sellTwo(true));
    assertEquals(true, EarlierTest.hasRun);
  }
}
