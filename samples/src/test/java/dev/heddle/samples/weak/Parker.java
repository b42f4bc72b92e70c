package dev.heddle.samples.weak;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/**
 * A permit like the one behind {@code LockSupport.park}. The fast path takes it with a plain store.
 * If that store is delayed, it wipes out the next permit, and the waiter sleeps for good.
 */
final class Parker implements Scenario {
  private final Fences fences;
  private boolean permit;
  private volatile boolean done;

  Parker(Fences fences) {
    this.fences = fences;
  }

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(this::awaitDone, this::finish);
  }

  private void awaitDone() throws InterruptedException {
    while (!done) {
      park();
    }
  }

  private void finish() {
    unpark();
    done = true;
    unpark();
  }

  private void park() throws InterruptedException {
    if (permit) {
      permit = false;
      fences.storeLoad();
      return;
    }
    synchronized (this) {
      while (!permit) {
        wait();
      }
      permit = false;
    }
  }

  private synchronized void unpark() {
    permit = true;
    notifyAll();
  }
}
