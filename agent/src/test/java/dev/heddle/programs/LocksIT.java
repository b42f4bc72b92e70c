package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings({"LockNotBeforeTry", "ThreadPriorityCheck", "WaitNotInLoop"})
class LocksIT {
  @Test
  void aLockCostsWhatAMonitorCosts() {
    Exploration monitor =
        verified(
            () -> {
              Box box = new Box();
              Scenario add =
                  () -> {
                    synchronized (box) {
                      box.plain++;
                    }
                  };
              together(add, add, add);
            });
    Exploration lock =
        verified(
            () -> {
              Box box = new Box();
              Lock guard = new ReentrantLock();
              Scenario add =
                  () -> {
                    guard.lock();
                    box.plain++;
                    guard.unlock();
                  };
              together(add, add, add);
            });
    assertThat(lock.executions()).isEqualTo(monitor.executions()).isEqualTo(6);
  }

  @Test
  void queriesSeeTheHolder() {
    assertThat(
            outcomes(
                () -> {
                  ReentrantLock lock = new ReentrantLock();
                  together(
                      () -> {
                        lock.lock();
                        lock.lock();
                        check(lock.getHoldCount() == 2 && lock.isHeldByCurrentThread());
                        lock.unlock();
                        lock.unlock();
                      },
                      () -> Heddle.observe(lock.isLocked() + " " + lock.getHoldCount()));
                }))
        .containsExactlyInAnyOrder("true 0", "false 0");
  }

  @Test
  void aTryMayFail() {
    assertThat(
            outcomes(
                () -> {
                  Lock lock = new ReentrantLock();
                  together(
                      () -> {
                        lock.lock();
                        lock.unlock();
                      },
                      () -> {
                        boolean taken = lock.tryLock();
                        Heddle.observe(taken);
                        if (taken) {
                          lock.unlock();
                        }
                      });
                }))
        .containsExactlyInAnyOrder("true", "false");
  }

  @Test
  void theQueueCanBeWatched() {
    assertThat(
            outcomes(
                () -> {
                  ReentrantLock lock = new ReentrantLock();
                  lock.lock();
                  Thread waiter =
                      start(
                          () -> {
                            lock.lock();
                            lock.unlock();
                          });
                  while (!lock.hasQueuedThread(waiter)) {
                    Thread.yield();
                  }
                  Heddle.observe(lock.getQueueLength());
                  lock.unlock();
                  waiter.join();
                }))
        .containsExactly("1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyAFairLockServesWaitersBeforeNewcomers(boolean fair) {
    Set<String> orders =
        outcomes(
            () -> {
              Lock lock = new ReentrantLock(fair);
              StringBuilder order = new StringBuilder();
              lock.lock();
              Thread waiter =
                  start(
                      () -> {
                        lock.lock();
                        order.append("w");
                        lock.unlock();
                      });
              Thread.sleep(1);
              lock.unlock();
              lock.lock();
              order.append("n");
              lock.unlock();
              waiter.join();
              Heddle.observe(order);
            });
    assertThat(orders).isEqualTo(fair ? Set.of("wn") : Set.of("wn", "nw"));
  }

  @Test
  void aConditionKnowsItsWaiters() {
    assertThat(
            outcomes(
                () -> {
                  ReentrantLock lock = new ReentrantLock();
                  Condition ready = lock.newCondition();
                  start(
                      () -> {
                        lock.lock();
                        ready.await();
                        lock.unlock();
                      });
                  Thread.sleep(1);
                  lock.lock();
                  Heddle.observe(lock.getWaitQueueLength(ready));
                  ready.signal();
                  lock.unlock();
                }))
        .containsExactly("1");
  }

  @Test
  void readersShareAndAWriterExcludes() {
    assertThat(
            outcomes(
                () -> {
                  var lock = new ReentrantReadWriteLock();
                  Box box = new Box();
                  Scenario read =
                      () -> {
                        lock.readLock().lock();
                        check(box.plain == box.wide);
                        Heddle.observe(lock.getReadLockCount());
                        lock.readLock().unlock();
                      };
                  together(
                      read,
                      read,
                      () -> {
                        lock.writeLock().lock();
                        box.plain++;
                        box.wide++;
                        lock.writeLock().unlock();
                      });
                }))
        .containsExactlyInAnyOrder("1", "2");
  }

  @Test
  void writingUnderAReadLockLosesAnUpdate() {
    fails(
        EXCEPTION,
        () -> {
          Lock lock = new ReentrantReadWriteLock().readLock();
          Box box = new Box();
          Scenario add =
              () -> {
                lock.lock();
                box.plain++;
                lock.unlock();
              };
          together(add, add);
          check(box.plain == 2);
        });
  }

  @Test
  void anUpgradeDeadlocks() {
    fails(
        DEADLOCK,
        () -> {
          var lock = new ReentrantReadWriteLock();
          lock.readLock().lock();
          lock.writeLock().lock();
        });
  }

  @Test
  void aWaitingWriterHoldsUpNewReaders() {
    fails(
        DEADLOCK,
        () -> {
          var lock = new ReentrantReadWriteLock();
          lock.readLock().lock();
          start(
              () -> {
                lock.writeLock().lock();
                lock.writeLock().unlock();
              });
          together(
              () -> {
                lock.readLock().lock();
                lock.readLock().unlock();
              });
          lock.readLock().unlock();
        });
  }

  @Test
  void aSemaphoreCountsItsPermits() {
    assertThat(
            outcomes(
                () -> {
                  Semaphore permits = new Semaphore(1);
                  together(
                      () -> permits.acquire(2),
                      () -> permits.release(2),
                      () -> Heddle.observe(permits.availablePermits()));
                  check(permits.drainPermits() == 1);
                }))
        .containsExactlyInAnyOrder("1", "3");
  }

  @Test
  void aLockThatAnEndedThreadKeptIsADeadlock() {
    fails(
        DEADLOCK,
        () -> {
          Lock lock = new ReentrantLock();
          together(lock::lock);
          lock.lock();
        });
  }

  @Test
  void anOptimisticReadNeedsItsValidation() {
    fails(EXCEPTION, () -> readOptimistically(false));
    verified(() -> readOptimistically(true));
  }

  private static void readOptimistically(boolean validates) throws InterruptedException {
    StampedLock lock = new StampedLock();
    Box box = new Box();
    together(
        () -> {
          long stamp = lock.writeLock();
          box.plain++;
          box.wide++;
          lock.unlockWrite(stamp);
        },
        () -> {
          long stamp = lock.tryOptimisticRead();
          boolean same = box.plain == box.wide;
          check(same || (validates && !lock.validate(stamp)));
        });
  }
}
