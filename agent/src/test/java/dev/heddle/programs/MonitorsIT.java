package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"JdkObsolete", "LockNotBeforeTry", "WaitNotInLoop"})
class MonitorsIT {
  @Test
  void notifyMayWakeAnyWaiter() {
    assertThat(
            outcomes(
                () -> {
                  Object lock = new Object();
                  for (String name : List.of("a", "b")) {
                    start(
                        () -> {
                          synchronized (lock) {
                            lock.wait();
                            Heddle.observe(name);
                          }
                        });
                    Thread.sleep(1);
                  }
                  synchronized (lock) {
                    lock.notify();
                  }
                }))
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void aMissedNotificationIsADeadlock() {
    fails(
        DEADLOCK,
        () -> {
          Object lock = new Object();
          together(
              () -> {
                synchronized (lock) {
                  lock.wait();
                }
              },
              () -> {
                synchronized (lock) {
                  lock.notifyAll();
                }
              });
        });
  }

  @Test
  void aCycleOfLocksSaysWhoWaitsWhere() {
    Failure failure =
        fails(
            DEADLOCK,
            () -> {
              Object one = new Object();
              Lock other = new ReentrantLock();
              together(
                  () -> {
                    synchronized (one) {
                      other.lock();
                      other.unlock();
                    }
                  },
                  () -> {
                    other.lock();
                    synchronized (one) {
                      other.unlock();
                    }
                  });
            });
    assertThat(failure.message()).contains("Thread-0", "Thread-1", "MonitorsIT.java:");
  }

  @Test
  void aSynchronizedMethodIsEnteredAtItsFirstLine() {
    class Account {
      synchronized void hold(Scenario body) throws Throwable {
        body.run();
      }
    }
    Failure failure =
        fails(
            DEADLOCK,
            () -> {
              Account account = new Account();
              account.hold(() -> together(() -> account.hold(() -> {})));
            });
    assertThat(failure.message()).containsPattern("waits to lock .* at MonitorsIT.java:\\d+");
  }

  @Test
  void aMethodReferenceNotifies() {
    assertThat(handOver(lock -> lock::wait, lock -> lock::notify)).containsExactly("woken");
  }

  @Test
  void reflectionNotifies() throws Exception {
    Method wait = Object.class.getMethod("wait");
    Method notify = Object.class.getMethod("notifyAll");
    assertThat(handOver(lock -> () -> wait.invoke(lock), lock -> () -> notify.invoke(lock)))
        .containsExactly("woken");
  }

  @Test
  void methodHandlesNotify() throws Exception {
    MethodHandle wait = lookup().findVirtual(Box.class, "wait", methodType(void.class));
    Function<Object, Scenario> notifier =
        lock -> () -> lookup().bind(lock, "notify", methodType(void.class)).invoke();
    assertThat(handOver(lock -> () -> wait.invoke(lock), notifier)).containsExactly("woken");
  }

  @Test
  void aMonitorThatAnOutsideThreadAlreadyHoldsIsNotFree() throws Exception {
    Object lock = new Object();
    Phaser meeting = new Phaser(2);
    Scenario locking =
        () -> {
          synchronized (lock) {
            Heddle.observe("in");
          }
        };
    Thread holder =
        start(
            () -> {
              synchronized (lock) {
                meeting.arriveAndAwaitAdvance();
                meeting.arriveAndAwaitAdvance();
              }
            });
    meeting.arriveAndAwaitAdvance();
    try {
      assertThat(Programs.incomplete(locking)).contains(holder.getName(), "holds a monitor");
    } finally {
      meeting.arrive();
      holder.join();
    }
    synchronized (lock) {
      assertThat(outcomes(locking)).containsExactly("in");
    }
  }

  @Test
  void aWaitGivesUpEveryHoldAndTakesThemBack() {
    assertThat(
            outcomes(
                () -> {
                  Object lock = new Object();
                  synchronized (lock) {
                    synchronized (lock) {
                      start(
                          () -> {
                            synchronized (lock) {
                              lock.notify();
                            }
                          });
                      lock.wait();
                    }
                    Heddle.observe(Thread.holdsLock(lock));
                  }
                  check(!Thread.holdsLock(lock));
                }))
        .containsExactly("true");
  }

  @Test
  void notifyingWithoutTheMonitorThrows() {
    assertThat(fails(EXCEPTION, () -> new Object().notify()).cause())
        .containsInstanceOf(IllegalMonitorStateException.class);
  }

  @Test
  void aThreadThatEndsNotifiesThoseWhoWaitOnIt() {
    assertThat(
            outcomes(
                () -> {
                  Thread worker = start(() -> {});
                  synchronized (worker) {
                    while (worker.isAlive()) {
                      worker.wait();
                    }
                  }
                  Heddle.observe("ended");
                }))
        .containsExactly("ended");
  }

  @Test
  void joiningGivesUpTheThreadsMonitor() {
    assertThat(
            outcomes(
                () -> {
                  Thread worker =
                      start(
                          () -> {
                            synchronized (Thread.currentThread()) {
                              Heddle.observe("inside");
                            }
                          });
                  synchronized (worker) {
                    worker.join();
                  }
                }))
        .containsExactly("inside");
  }

  @Test
  void methodsOfClassesLoadedBeforeTheAgentAreMonitors() {
    assertThat(
            outcomes(
                () -> {
                  Map<String, Integer> table = new Hashtable<>();
                  together(
                      () -> table.merge("k", 1, Integer::sum),
                      () -> table.put("k", table.getOrDefault("k", 0) + 10));
                  Heddle.observe(table.get("k"));
                }))
        .containsExactlyInAnyOrder("10", "11");
  }

  @Test
  void anIfInPlaceOfAWhileFailsOnlyWithSpuriousWakeups() {
    Scenario program =
        () -> {
          Box box = new Box();
          together(
              () -> {
                synchronized (box) {
                  if (box.plain == 0) {
                    box.wait();
                  }
                  check(box.plain == 1);
                }
              },
              () -> {
                synchronized (box) {
                  box.plain = 1;
                  box.notify();
                }
              });
        };
    verified(program);
    fails(EXCEPTION, options().withSpuriousWakeups(1), program);
  }

  private static Set<String> handOver(
      Function<Object, Scenario> waiter, Function<Object, Scenario> notifier) {
    return outcomes(
        () -> {
          Box box = new Box();
          together(
              () -> {
                synchronized (box) {
                  while (box.plain == 0) {
                    waiter.apply(box).run();
                  }
                  Heddle.observe("woken");
                }
              },
              () -> {
                synchronized (box) {
                  box.plain = 1;
                  notifier.apply(box).run();
                }
              });
        });
  }
}
