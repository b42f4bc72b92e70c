package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.Failure.Kind.LIVELOCK;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.survives;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.TimeoutMode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"FutureReturnValueIgnored", "JavaUtilDate", "WaitNotInLoop"})
class TimeIT {
  @Test
  void readingTheClockOftenLetsLittleTimePass() {
    verified(
        () -> {
          long[] stamps = new long[20_000];
          for (int i = 0; i < stamps.length; i++) {
            stamps[i] = System.nanoTime();
          }
          check(stamps[stamps.length - 1] - stamps[0] < SECONDS.toNanos(1));
        });
  }

  @Test
  void manyShortSpinsOnTheClockStayShort() {
    verified(
        () -> {
          long start = System.nanoTime();
          for (int i = 0; i < 400; i++) {
            long end = System.nanoTime() + 1_000_000;
            while (System.nanoTime() < end) {
              Thread.onSpinWait();
            }
          }
          check(System.nanoTime() - start < SECONDS.toNanos(2));
        });
  }

  @Test
  void everyClockShowsASleep() {
    LongSupplier nanos = System::nanoTime;
    assertThat(
            outcomes(
                () -> {
                  long start = nanos.getAsLong();
                  long millis = System.currentTimeMillis();
                  Instant instant = Instant.now();
                  Clock clock = Clock.systemUTC();
                  MINUTES.sleep(10);
                  Heddle.observe(Duration.ofNanos(nanos.getAsLong() - start).toMinutes());
                  Heddle.observe(Duration.ofMillis(new Date().getTime() - millis).toMinutes());
                  Heddle.observe(Duration.ofMillis(clock.millis() - millis).toMinutes());
                  Heddle.observe(
                      Duration.ofMillis(Calendar.getInstance().getTimeInMillis() - millis)
                          .toMinutes());
                  Heddle.observe(
                      Duration.between(instant, ZonedDateTime.now(clock).toInstant()).toMinutes());
                }))
        .containsExactly("10");
  }

  @Test
  void aSleepOrdersThreadsOnlyWhenTimeWaitsForThem() {
    Scenario program =
        () -> {
          Box box = new Box();
          start(() -> box.flag = true);
          Thread.sleep(100);
          check(box.flag);
        };
    verified(program);
    fails(EXCEPTION, options().withTimeouts(TimeoutMode.ANYTIME), program);
  }

  @Test
  void aTimeoutMayStrikeAtAnyTime() {
    Scenario program =
        () -> {
          CountDownLatch done = new CountDownLatch(1);
          start(done::countDown);
          Heddle.observe(done.await(1, SECONDS));
        };
    assertThat(outcomes(program)).containsExactly("true");
    assertThat(outcomes(options().withTimeouts(TimeoutMode.ANYTIME), program))
        .containsExactlyInAnyOrder("true", "false");
  }

  @Test
  void timedWaitsTakeTheirTime() {
    assertThat(
            outcomes(
                () -> {
                  long start = System.nanoTime();
                  Lock lock = new ReentrantLock();
                  lock.lock();
                  lock.newCondition().await(1, MINUTES);
                  lock.newCondition().awaitUntil(new Date(System.currentTimeMillis() + 60_000));
                  new Semaphore(0).tryAcquire(1, MINUTES);
                  new SynchronousQueue<>().poll(1, MINUTES);
                  start(LockSupport::park).join(60_000);
                  LockSupport.parkUntil(System.currentTimeMillis() + 60_000);
                  Heddle.observe(Math.round((System.nanoTime() - start) / 60e9));
                }))
        .containsExactly("6");
  }

  @Test
  void aTimerRunsItsTasksInOrder() {
    assertThat(
            outcomes(
                () -> {
                  Timer timer = new Timer();
                  var fired = new LinkedBlockingQueue<Integer>();
                  for (int delay : new int[] {9_000, 3_000}) {
                    timer.schedule(
                        new TimerTask() {
                          @Override
                          public void run() {
                            fired.add(delay);
                          }
                        },
                        delay);
                  }
                  Heddle.observe(fired.take() + " " + fired.take());
                  timer.cancel();
                }))
        .containsExactly("3000 9000");
  }

  @Test
  void aPeriodicTaskDoesNotKeepAnExecutionGoing() {
    assertThat(
            survives(
                    () -> {
                      AtomicInteger ticks = new AtomicInteger();
                      Executors.newSingleThreadScheduledExecutor()
                          .scheduleAtFixedRate(ticks::incrementAndGet, 1, 1, SECONDS);
                      Thread.sleep(3_500);
                      Heddle.observe(ticks.get());
                    })
                .outcomes())
        .containsOnlyKeys("3");
  }

  @Test
  void delayedFuturesUseVirtualTime() {
    assertThat(
            survives(
                    () -> {
                      var slow =
                          CompletableFuture.supplyAsync(
                              () -> "slow", CompletableFuture.delayedExecutor(9, MINUTES));
                      Heddle.observe(slow.completeOnTimeout("timeout", 1, MINUTES).get());
                    })
                .outcomes())
        .containsOnlyKeys("timeout");
  }

  @Test
  void aHeartbeatDoesNotHideADeadlock() {
    Exploration result =
        Heddle.explore(
            () -> {
              start(
                  () -> {
                    while (true) {
                      Thread.sleep(1_000);
                    }
                  });
              new CountDownLatch(1).await();
            });
    assertThat(result.failure().map(Failure::kind))
        .hasValueSatisfying(kind -> assertThat(kind).isIn(DEADLOCK, LIVELOCK));
  }
}
