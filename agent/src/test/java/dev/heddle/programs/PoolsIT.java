package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.survives;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ThreadPriorityCheck")
class PoolsIT {
  private static final ExecutorService NEVER_USED_OUTSIDE = Executors.newFixedThreadPool(2);

  @Test
  void aStaticExecutorStartsItsWorkersInEachExecution() {
    fails(
        EXCEPTION,
        () -> {
          Box box = new Box();
          Future<?> one = NEVER_USED_OUTSIDE.submit(() -> box.plain++);
          Future<?> other = NEVER_USED_OUTSIDE.submit(() -> box.plain++);
          one.get();
          other.get();
          check(box.plain == 2);
        });
  }

  @Test
  void theCommonPoolIsControlledAfterPlainUse() {
    assertThat(CompletableFuture.supplyAsync(() -> 1).join()).isOne();
    fails(
        EXCEPTION,
        () -> {
          Box box = new Box();
          CompletableFuture.allOf(
                  CompletableFuture.runAsync(() -> box.plain++),
                  CompletableFuture.runAsync(() -> box.plain++))
              .join();
          check(box.plain == 2);
        });
  }

  @Test
  void aTaskThatWaitsForItsOwnPoolDeadlocks() {
    fails(
        DEADLOCK,
        () -> {
          ExecutorService pool = Executors.newSingleThreadExecutor();
          pool.submit(() -> pool.submit(() -> 1).get()).get();
        });
  }

  @Test
  void aCachedPoolShutsDown() {
    assertThat(
            survives(
                    () -> {
                      ExecutorService pool = Executors.newCachedThreadPool();
                      check(pool.invokeAny(List.<Callable<Integer>>of(() -> 1, () -> 1)) == 1);
                      pool.shutdownNow();
                      Heddle.observe(pool.awaitTermination(1, MINUTES));
                    })
                .outcomes())
        .containsOnlyKeys("true");
  }

  @Test
  void aWorkerThatWasAlreadyRunningIsNamed() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor(task -> new Thread(task, "veteran"));
    try {
      pool.submit(() -> {}).get();
      assertThat(incomplete(() -> pool.submit(() -> {}).get())).contains("veteran");
      assertThat(pool.submit(() -> 1).get(10, SECONDS)).isOne();
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void aThreadThatPollsTheTestsObjectsIsNamed() throws Exception {
    Box box = new Box();
    Thread echo =
        new Thread(
            () -> {
              while (!Thread.interrupted()) {
                box.flag = box.ordered == 1;
                LockSupport.parkNanos(1_000_000);
              }
            },
            "echo");
    echo.start();
    try {
      assertThat(
              incomplete(
                  () -> {
                    box.ordered = 1;
                    while (!box.flag) {
                      Thread.yield();
                    }
                  }))
          .contains("echo");
    } finally {
      echo.interrupt();
      echo.join();
    }
  }

  @Test
  void waitingForWhatAnOutsideThreadDoesLaterIsNoDeadlock() throws Exception {
    CountDownLatch ready = new CountDownLatch(1);
    Thread late =
        new Thread(
            () -> {
              LockSupport.parkNanos(SECONDS.toNanos(20));
              ready.countDown();
            },
            "late");
    late.start();
    try {
      assertThat(incomplete(ready::await)).contains("late");
    } finally {
      late.interrupt();
      late.join();
    }
  }

  @Test
  void anUnrelatedBusyThreadDoesNotSpoilAProof() throws Exception {
    Thread busy =
        start(
            () -> {
              Map<Integer, String> own = new HashMap<>();
              while (!Thread.interrupted()) {
                own.put(1, "a" + own.size());
                LockSupport.parkNanos(100_000);
              }
            });
    try {
      assertThat(
              verified(
                      () -> {
                        var map = new ConcurrentHashMap<Integer, Integer>();
                        together(() -> map.put(1, 1), () -> map.put(1, 2));
                      })
                  .executions())
          .isGreaterThan(1);
    } finally {
      busy.interrupt();
      busy.join();
    }
  }
}
