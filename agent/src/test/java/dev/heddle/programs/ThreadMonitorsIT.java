package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.Heddle;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** A thread's start, its end and a join all enter its monitor. */
@SuppressWarnings("WaitNotInLoop")
class ThreadMonitorsIT {
  @Test
  void aThreadCannotEndWhileItsMonitorIsHeld() {
    verified(
        () -> {
          Thread thread = new Thread(() -> {});
          synchronized (thread) {
            thread.start();
            Thread.sleep(10);
            check(thread.isAlive());
          }
          thread.join();
        });
  }

  @Test
  void aThreadCannotStartWhileItsMonitorIsHeld() {
    fails(
        DEADLOCK,
        () -> {
          Thread thread = new Thread(() -> {});
          synchronized (thread) {
            start(thread::start).join();
          }
        });
  }

  @Test
  void aTimedJoinWaitsForTheMonitorHoweverLong() {
    assertThat(
            outcomes(
                () -> {
                  Thread holder =
                      start(
                          () -> {
                            synchronized (Thread.currentThread()) {
                              Thread.sleep(500);
                            }
                          });
                  long before = System.nanoTime();
                  Thread.sleep(1);
                  holder.join(5);
                  Heddle.observe(Duration.ofNanos(System.nanoTime() - before).toMillis());
                }))
        .containsExactly("500");
  }

  @Test
  void aJoinCanTakeANotificationThatWasMeantForAnother() {
    fails(
        DEADLOCK,
        () -> {
          Thread worker =
              start(
                  () -> {
                    synchronized (Thread.currentThread()) {
                      Thread.currentThread().wait();
                    }
                  });
          start(worker::join);
          Thread.sleep(10);
          synchronized (worker) {
            worker.notify();
          }
          worker.join();
        });
  }

  @Test
  void aJoinForNoTimeKeepsTheFlag() throws NoSuchMethodException {
    assumeTrue(Runtime.version().feature() >= 19);
    Method join = Thread.class.getMethod("join", Duration.class);
    assertThat(
            outcomes(
                () -> {
                  Thread stuck = start(new CountDownLatch(1)::await);
                  Thread.currentThread().interrupt();
                  Heddle.observe(
                      join.invoke(stuck, Duration.ofSeconds(-1)) + " " + Thread.interrupted());
                }))
        .containsExactly("false true");
  }

  @Test
  void anUnparkBeforeTheStartIsLost() {
    fails(
        DEADLOCK,
        () -> {
          Thread parker = new Thread(LockSupport::park);
          Thread waker = start(() -> LockSupport.unpark(parker));
          parker.start();
          Programs.join(waker, parker);
        });
  }

  @Test
  void theLongestTimeoutIsStillOne() {
    assertThat(
            outcomes(
                () -> {
                  Thread sleeper = start(() -> Thread.sleep(Long.MAX_VALUE));
                  Thread joiner = start(() -> sleeper.join(Long.MAX_VALUE));
                  Thread.sleep(10);
                  Heddle.observe(sleeper.getState() + " " + joiner.getState());
                }))
        .containsExactly("TIMED_WAITING TIMED_WAITING");
  }
}
