package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A program whose plain fields are each guarded by a monitor, a lock or a volatile flag. */
final class Ledger implements Scenario {
  private final Lock lock = new ReentrantLock();
  private int underMonitor;
  private int underLock;
  private int announced;
  private volatile boolean ready;
  private volatile int lastClerk;

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(() -> book(1), () -> book(2), () -> book(3));
    Heddle.observe(underMonitor + " " + underLock + " " + lastClerk);
  }

  private void book(int clerk) {
    if (clerk == 1) {
      announced = 42;
      ready = true;
    } else if (ready) {
      assertEquals(42, announced);
    }
    synchronized (this) {
      underMonitor = 10 * underMonitor + clerk;
    }
    lock.lock();
    try {
      underLock = 10 * underLock + clerk;
    } finally {
      lock.unlock();
    }
    lastClerk = clerk;
  }
}
