package shop;

import java.util.concurrent.atomic.AtomicInteger;

final class Threads {
  private Threads() {}

  /** Has two executions. */
  static int race() throws InterruptedException {
    AtomicInteger count = new AtomicInteger();
    Thread other = new Thread(() -> count.incrementAndGet());
    other.start();
    count.incrementAndGet();
    other.join();
    return count.get();
  }
}
