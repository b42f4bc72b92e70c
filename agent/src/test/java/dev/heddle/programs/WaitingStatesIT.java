package dev.heddle.programs;

import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** What a thread's state is on its way into and out of a wait. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
class WaitingStatesIT {
  @Test
  void aMonitorsWaiterIsWaitingAndThenBlocked() {
    assertThat(
            outcomes(
                () -> {
                  Box box = new Box();
                  Thread waiter =
                      start(
                          () -> {
                            synchronized (box) {
                              box.plain = 1;
                              box.wait();
                            }
                          });
                  synchronized (box) {
                    if (box.plain == 1) {
                      Thread.State before = waiter.getState();
                      box.notify();
                      Heddle.observe(before + " " + waiter.getState());
                    }
                  }
                }))
        .containsExactly("WAITING BLOCKED");
  }

  @Test
  void aSignalledThreadStaysParked() {
    assertThat(
            outcomes(
                () -> {
                  Lock lock = new ReentrantLock();
                  Condition go = lock.newCondition();
                  Thread waiter =
                      start(
                          () -> {
                            lock.lock();
                            go.await();
                          });
                  Thread.sleep(10);
                  lock.lock();
                  go.signal();
                  Heddle.observe(waiter.getState());
                }))
        .containsExactly("WAITING");
  }

  @Test
  void aThreadRunsBeforeItHasItsPermit() {
    assertThat(
            outcomes(
                () -> {
                  Semaphore permits = new Semaphore(0);
                  Thread waiter = start(permits::acquire);
                  Thread.sleep(10);
                  permits.release();
                  Heddle.observe(waiter.getState() + " " + permits.availablePermits());
                }))
        .contains("RUNNABLE 1");
  }
}
