package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.RaceMode;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The model of pools of a fixed size, against their real code. */
class FixedPoolsIT {
  private interface Use {
    void of(ExecutorService pool) throws Throwable;
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "PSO", "RC11"})
  void aPoolThatIsShutDownAndAwaitedCostsOnlyItsAssignmentsOfTasks(MemoryModel model) {
    Exploration result =
        verified(
            options().withMemoryModel(model).withRaces(RaceMode.FAIL),
            () -> {
              int[] cells = new int[5];
              ExecutorService pool = Executors.newFixedThreadPool(2);
              for (int i = 0; i < cells.length; i++) {
                int task = i;
                cells[task] = 1;
                pool.execute(() -> cells[task]++);
              }
              pool.shutdown();
              check(pool.awaitTermination(1, SECONDS) && pool.isTerminated());
              check(cells[0] + cells[1] + cells[2] + cells[3] + cells[4] == 10);
            });
    assertThat(result.executions()).isEqualTo(2 * 2 * 2);
  }

  @Test
  void submittersRace() {
    sameAsReal(
        1,
        pool -> {
          AtomicInteger digits = new AtomicInteger();
          CountDownLatch done = new CountDownLatch(2);
          together(
              () -> pool.execute(() -> append(digits, 1, done)),
              () -> pool.execute(() -> append(digits, 2, done)));
          done.await();
          Heddle.observe(digits.get());
        });
  }

  @Test
  void eitherWorkerTakesAQueuedTask() {
    sameAsReal(
        2,
        pool -> {
          pool.execute(() -> {});
          pool.execute(() -> {});
          pool.execute(() -> Heddle.observe(Thread.currentThread().getName().endsWith("1")));
        });
  }

  @Test
  void terminationLagsBehindTheLastTask() {
    sameAsReal(
        1,
        pool -> {
          Box box = new Box();
          pool.execute(() -> box.ordered = 1);
          pool.shutdown();
          Heddle.observe(box.ordered + " " + pool.isTerminated() + " " + box.ordered);
        });
  }

  @Test
  void aTaskThatComesTooLateIsRejected() {
    sameAsReal(
        1,
        pool -> {
          pool.execute(pool::shutdown);
          try {
            pool.execute(() -> Heddle.observe("ran"));
          } catch (RejectedExecutionException e) {
            Heddle.observe("rejected");
          }
        });
  }

  @Test
  void stoppingReturnsTheTasksThatNeverRunAndInterruptsTheOthers() {
    sameAsReal(
        1,
        pool -> {
          pool.execute(() -> Heddle.observe("first " + Thread.interrupted()));
          pool.execute(() -> Heddle.observe("second " + Thread.interrupted()));
          Heddle.observe(pool.shutdownNow().size());
        });
  }

  @Test
  void stoppingEndsATaskThatWaitsForEver() {
    Exploration result =
        verified(
            on(
                2,
                true,
                pool -> {
                  var task = pool.submit(() -> new CountDownLatch(1).await(1, DAYS));
                  pool.shutdown();
                  check(pool.shutdownNow().isEmpty() && pool.awaitTermination(1, SECONDS));
                  check(task.isDone());
                }));
    assertThat(result.executions()).isLessThan(50);
  }

  @Test
  void anIdleWorkerUsesUpItsPermit() {
    fails(
        DEADLOCK,
        on(
            1,
            true,
            pool -> {
              pool.submit(() -> LockSupport.unpark(Thread.currentThread())).get();
              pool.submit(() -> LockSupport.park()).get();
            }));
  }

  @Test
  void waitingForAStuckTaskTimesOut() {
    sameAsReal(
        1,
        pool -> {
          pool.execute(() -> LockSupport.parkNanos(SECONDS.toNanos(2)));
          pool.shutdown();
          Heddle.observe(pool.awaitTermination(1, SECONDS));
        });
  }

  @Test
  void thePoolsOwnFiguresAreReal() {
    sameAsReal(
        1,
        pool -> {
          pool.execute(() -> {});
          Heddle.observe(((ThreadPoolExecutor) pool).getCompletedTaskCount());
        });
  }

  @Test
  void aWorkerMayOutliveItsPool() {
    sameAsReal(
        1,
        pool -> {
          AtomicReference<Thread> worker = new AtomicReference<>();
          pool.execute(() -> worker.set(Thread.currentThread()));
          pool.shutdown();
          check(pool.awaitTermination(1, SECONDS));
          Heddle.observe(worker.get().isAlive());
        });
  }

  @Test
  void anInterruptDoesNotReachTheNextTask() {
    sameAsReal(
        1,
        pool -> {
          pool.execute(() -> Thread.currentThread().interrupt());
          pool.execute(() -> Heddle.observe(Thread.interrupted()));
        });
  }

  @Test
  void aWorkerWhoseExceptionIsHandledIsReplaced() {
    sameAsReal(
        1,
        pool -> {
          pool.execute(
              () -> {
                Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> {});
                throw new IllegalStateException();
              });
          pool.execute(() -> Heddle.observe(Thread.currentThread().getName().endsWith("2")));
        });
  }

  @Test
  void aScheduleOfTheRealCodeReplaysOnTheRealCode() {
    Use lostUpdate =
        pool -> {
          Box box = new Box();
          var one = pool.submit(() -> box.plain++);
          var other = pool.submit(() -> box.plain++);
          one.get();
          other.get();
          check(box.plain == 2);
        };
    fails(EXCEPTION, on(2, true, lostUpdate));
    Path schedule = fails(EXCEPTION, on(2, false, lostUpdate)).schedule();
    assertThat(Heddle.replay(schedule, on(2, true, lostUpdate)).verdict())
        .isEqualTo(Verdict.FAILED);
  }

  private static void append(AtomicInteger digits, int digit, CountDownLatch done) {
    digits.set(digits.get() * 10 + digit);
    done.countDown();
  }

  private static void sameAsReal(int size, Use use) {
    assertThat(outcomes(on(size, true, use)))
        .isNotEmpty()
        .isEqualTo(outcomes(on(size, false, use)));
  }

  /** A pool with a factory of its own has no model. */
  @SuppressWarnings("UnnecessaryMethodReference")
  private static Scenario on(int size, boolean modelled, Use use) {
    return () -> {
      ThreadFactory standard = Executors.defaultThreadFactory();
      use.of(Executors.newFixedThreadPool(size, modelled ? standard : standard::newThread));
    };
  }
}
