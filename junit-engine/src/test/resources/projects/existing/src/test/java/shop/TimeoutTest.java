package shop;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TimeoutTest {
  int count;

  /** After a lost update it waits for ever, while a ticker keeps it from being a deadlock. */
  @Test
  @Timeout(2)
  void isInterrupted() throws Exception {
    Thread other = new Thread(() -> count++);
    other.start();
    count++;
    other.join();
    Thread ticker = new Thread(TimeoutTest::tick);
    ticker.start();
    try {
      new CountDownLatch(2 - count).await();
    } finally {
      ticker.interrupt();
    }
  }

  private static void tick() {
    try {
      for (long pause = 900; ; pause++) {
        Thread.sleep(pause);
      }
    } catch (InterruptedException expected) {
      // The test is over.
    }
  }
}
