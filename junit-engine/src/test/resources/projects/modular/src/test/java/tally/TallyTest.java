package tally;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.junit.ExploreInterleavings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TallyTest {
  @ExploreInterleavings
  void isInItsModule() {
    assertEquals("tally", Tally.class.getModule().getName());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  @ExploreInterleavings
  void adds(int amount) throws InterruptedException {
    Tally tally = new Tally();
    Thread other = new Thread(() -> tally.add(amount));
    other.start();
    tally.add(amount);
    other.join();
    assertEquals(2 * amount, tally.count());
  }
}
