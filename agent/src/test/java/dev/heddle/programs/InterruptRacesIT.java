package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The JDK looks at the interrupt flag at certain points, and an interrupt can come between. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
class InterruptRacesIT {
  @Test
  void aWaitMayPassThoughTheInterruptCameFirst() {
    assertThat(outcomes(interruptThenOpen(0))).containsExactlyInAnyOrder("true", "thrown");
  }

  @Test
  void aParkedWaiterSeesTheInterruptFirst() {
    assertThat(outcomes(interruptThenOpen(100))).containsExactly("thrown");
  }

  @Test
  void aTryWithoutTimeMayFailAfterTheInterrupt() {
    assertThat(
            outcomes(
                () -> {
                  Semaphore permits = new Semaphore(1);
                  attempt(() -> permits.tryAcquire(0, SECONDS)).interrupt();
                  permits.drainPermits();
                }))
        .containsExactlyInAnyOrder("true", "false", "thrown");
  }

  @Test
  void aLocksTryWithoutTimeLooksAtTheFlagAgain() {
    assertThat(
            outcomes(
                () -> {
                  ReentrantLock lock = new ReentrantLock();
                  attempt(() -> lock.tryLock(0, SECONDS)).interrupt();
                  lock.tryLock();
                }))
        .containsExactlyInAnyOrder("true", "thrown");
  }

  @Test
  void anInterruptBeforeTheCallCostsNoExecutions() {
    Scenario program =
        () -> {
          Thread.currentThread().interrupt();
          try {
            new Semaphore(1).acquire();
            check(false);
          } catch (InterruptedException expected) {
            check(!Thread.interrupted());
          }
        };
    assertThat(verified(program).executions()).isOne();
  }

  @Test
  void aConditionClearsTheFlagBeforeItHasTheLock() {
    assertThat(
            outcomes(
                () -> {
                  ReentrantLock lock = new ReentrantLock();
                  Condition never = lock.newCondition();
                  Thread waiter =
                      start(
                          () -> {
                            lock.lock();
                            try {
                              never.await();
                            } catch (InterruptedException e) {
                              Heddle.observe(Thread.interrupted());
                            }
                          });
                  Thread.sleep(10);
                  lock.lock();
                  waiter.interrupt();
                  Thread.sleep(10);
                  waiter.interrupt();
                  lock.unlock();
                }))
        .containsExactly("true");
  }

  @Test
  void aConditionLooksAtTheFlagBeforeTheOwner() {
    assertThat(
            outcomes(
                () ->
                    attempt(
                        () -> {
                          Thread.currentThread().interrupt();
                          return new ReentrantLock().newCondition().await(1, SECONDS);
                        })))
        .containsExactly("thrown");
  }

  @Test
  void aMonitorLooksAtTheFlagAfterItsTimeout() {
    assertThat(
            outcomes(
                () -> {
                  Object monitor = new Object();
                  Thread waiter =
                      attempt(
                          () -> {
                            synchronized (monitor) {
                              monitor.wait(50);
                              return "returned";
                            }
                          });
                  Thread.sleep(10);
                  synchronized (monitor) {
                    Thread.sleep(100);
                    waiter.interrupt();
                  }
                }))
        .containsExactly("thrown");
  }

  @Test
  void anUninterruptibleWaitHidesTheFlagMeanwhile() {
    fails(
        EXCEPTION,
        () -> {
          Thread waiter = start(new Semaphore(0)::acquireUninterruptibly);
          waiter.interrupt();
          check(waiter.isInterrupted());
        });
  }

  @Test
  void anUninterruptibleWaitHidesTheFlagAsItWakes() {
    fails(
        EXCEPTION,
        () -> {
          Semaphore permits = new Semaphore(0);
          Thread waiter = start(permits::acquireUninterruptibly);
          permits.release();
          waiter.interrupt();
          check(waiter.isInterrupted());
        });
  }

  private static Scenario interruptThenOpen(long pause) {
    return () -> {
      CountDownLatch latch = new CountDownLatch(1);
      Thread waiter = attempt(() -> latch.await(1, SECONDS));
      Thread.sleep(pause);
      waiter.interrupt();
      latch.countDown();
      waiter.join();
    };
  }

  private static Thread attempt(Callable<Object> call) {
    return start(
        () -> {
          try {
            Heddle.observe(call.call());
          } catch (InterruptedException e) {
            Heddle.observe("thrown");
          }
        });
  }
}
