package pooled;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.junit.ExploreInterleavings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Its own set-up starts the pool's threads. */
class PreparedTest {
  private static int opening;

  @BeforeAll
  static void open() throws Exception {
    opening += new Shop().sellTwo(true);
  }

  @AfterAll
  static void close() {
    assertEquals(2, opening);
  }

  @ExploreInterleavings(timeLimit = "none")
  void isSafe() throws Exception {
    assertEquals(opening, new Shop().sellTwo(true));
  }

  @ExploreInterleavings(timeLimit = "none")
  void missesASale() throws Exception {
    assertEquals(opening, new Shop().sellTwo(false));
  }
}
