package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The JDK's synchronizers park, which shows in a thread's permit and blocker. */
class PermitsIT {
  @Test
  void waitingForALockUsesUpThePermit() {
    fails(
        DEADLOCK,
        () -> {
          ReentrantLock lock = new ReentrantLock();
          together(
              () -> pass(lock),
              () -> {
                LockSupport.unpark(Thread.currentThread());
                pass(lock);
                LockSupport.park();
              });
        });
  }

  @Test
  void waitingForALatchUsesUpThePermit() {
    fails(
        DEADLOCK,
        () -> {
          CountDownLatch latch = new CountDownLatch(1);
          Thread waiter =
              start(
                  () -> {
                    latch.await();
                    LockSupport.park();
                  });
          LockSupport.unpark(waiter);
          latch.countDown();
          waiter.join();
        });
  }

  @Test
  void waitingForALatchMayLeaveAPermitOver() {
    fails(
        EXCEPTION,
        () -> {
          CountDownLatch latch = new CountDownLatch(1);
          start(
              () -> {
                latch.await();
                LockSupport.park();
                check(false);
              });
          latch.countDown();
        });
  }

  @Test
  void aPermitThatIsGivenAfterTheWaitKeepsTheModel() {
    long executions =
        verified(
                () -> {
                  ReentrantLock lock = new ReentrantLock();
                  together(
                      () -> pass(lock),
                      () -> {
                        pass(lock);
                        LockSupport.unpark(Thread.currentThread());
                        LockSupport.park();
                      });
                })
            .executions();
    assertThat(executions).isEqualTo(2);
  }

  @Test
  void aThreadThatWaitsOnAConditionHasItAsItsBlocker() {
    verified(
        () -> {
          ReentrantLock lock = new ReentrantLock();
          Condition never = lock.newCondition();
          Thread waiter =
              start(
                  () -> {
                    lock.lock();
                    try {
                      while (lock.isLocked()) {
                        never.await();
                      }
                    } finally {
                      lock.unlock();
                    }
                  });
          while (LockSupport.getBlocker(waiter) == null) {
            Thread.onSpinWait();
          }
          check(LockSupport.getBlocker(waiter) == never);
        });
  }

  private static void pass(ReentrantLock lock) {
    lock.lock();
    lock.unlock();
  }
}
