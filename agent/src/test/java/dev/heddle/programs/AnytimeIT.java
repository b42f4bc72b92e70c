package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.TimeoutMode;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The clock, when timeouts may end at any point. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
class AnytimeIT {
  private final Options anytime = options().withTimeouts(TimeoutMode.ANYTIME);

  @Test
  void sleepsMayOverlapOrFollowEachOther() {
    assertThat(
            outcomes(
                anytime,
                () -> {
                  long start = System.nanoTime();
                  together(() -> SECONDS.sleep(2), () -> SECONDS.sleep(3));
                  Heddle.observe(secondsSince(start));
                }))
        .containsExactlyInAnyOrder("3", "5");
  }

  @Test
  void aSleepThatFollowsAnotherAddsToIt() {
    assertThat(
            outcomes(
                anytime,
                () -> {
                  long start = System.nanoTime();
                  start(() -> SECONDS.sleep(2)).join();
                  SECONDS.sleep(3);
                  Heddle.observe(secondsSince(start));
                }))
        .containsExactly("5");
  }

  @Test
  void aWaitThatSucceedsMayHaveUsedUpItsTime() {
    assertThat(
            outcomes(
                anytime,
                () -> {
                  CountDownLatch latch = new CountDownLatch(1);
                  long start = System.nanoTime();
                  start(latch::countDown);
                  Heddle.observe(latch.await(4, SECONDS) + " " + secondsSince(start));
                }))
        .containsExactlyInAnyOrder("true 0", "true 4", "false 4");
  }

  @Test
  void aSignalledWaiterMayHaveNoTimeLeft() {
    fails(
        EXCEPTION,
        anytime,
        () -> {
          Lock lock = new ReentrantLock();
          Condition ready = lock.newCondition();
          lock.lock();
          start(
              () -> {
                lock.lock();
                ready.signal();
                SECONDS.sleep(5);
                lock.unlock();
              });
          check(ready.awaitNanos(SECONDS.toNanos(1)) > -SECONDS.toNanos(4));
        });
  }

  @Test
  void aWaitMayBeInterruptedAfterItsTimeAndItsRelease() {
    assertThat(
            outcomes(
                anytime,
                () -> {
                  CountDownLatch latch = new CountDownLatch(1);
                  long start = System.nanoTime();
                  Thread waiter =
                      start(
                          () -> {
                            try {
                              latch.await(4, SECONDS);
                            } catch (InterruptedException e) {
                              Heddle.observe(secondsSince(start));
                            }
                          });
                  latch.countDown();
                  waiter.interrupt();
                  waiter.join();
                }))
        .containsExactlyInAnyOrder("0", "4");
  }

  @Test
  void aFairWaitMayTimeOutBehindAnotherThoughAPermitIsFree() {
    assertThat(
            outcomes(
                anytime,
                () -> {
                  Semaphore permits = new Semaphore(0, true);
                  start(permits::acquireUninterruptibly);
                  permits.release();
                  Heddle.observe(permits.tryAcquire(1, SECONDS) + " " + permits.tryAcquire());
                }))
        .contains("false true");
  }

  @Test
  void timeoutsGoOnWhileAThreadKeepsTheJvmAlive() {
    assertThat(
            outcomes(
                anytime.withRequireTermination(true),
                () -> {
                  CountDownLatch rung = new CountDownLatch(1);
                  Thread bell =
                      new Thread(
                          () -> {
                            LockSupport.parkNanos(1_000);
                            rung.countDown();
                          });
                  bell.setDaemon(true);
                  bell.start();
                  start(
                      () -> {
                        SECONDS.sleep(1);
                        rung.await();
                        Heddle.observe("ended");
                      });
                }))
        .containsExactly("ended");
  }

  private static long secondsSince(long start) {
    return NANOSECONDS.toSeconds(System.nanoTime() - start);
  }
}
