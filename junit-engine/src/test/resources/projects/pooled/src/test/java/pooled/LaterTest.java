package pooled;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.junit.ExploreInterleavings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@ExploreInterleavings(timeLimit = "none")
class LaterTest {
  private static int openings;

  /** However many tests a worker takes, it runs this once. */
  @BeforeAll
  static void open() {
    openings++;
  }

  @BeforeEach
  void isOpen() {
    assertEquals(1, openings);
  }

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
