package bank;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.junit.ExploreInterleavings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

class CounterTest {
  private int count;

  @ExploreInterleavings
  void onTheEngine() throws InterruptedException {
    addTwice();
  }

  @Test
  @ExploreInterleavings
  void onJupiter(TestInfo info) throws InterruptedException {
    assertEquals("onJupiter(TestInfo)", info.getDisplayName());
    addTwice();
  }

  @Test
  void plain() {
    assertEquals(0, count);
  }

  private void addTwice() throws InterruptedException {
    Thread other = new Thread(() -> count++);
    other.start();
    count++;
    other.join();
    assertEquals(2, count);
  }
}
