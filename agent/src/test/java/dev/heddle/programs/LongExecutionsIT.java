package dev.heddle.programs;

import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Verdict;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Searches whose time runs out before their second execution. */
class LongExecutionsIT {
  private static final Options BRIEF = options().withTimeLimit(Duration.ofMillis(100));
  private static final int ELEMENTS = 60_000;
  private static final int COUNTS = 200_000;

  @Test
  void anExecutionThatNeverEndsSaysHowFarItCame() {
    String reason =
        incomplete(
            BRIEF,
            () -> {
              AtomicLong count = new AtomicLong();
              while (count.incrementAndGet() > 0) {
                Thread.onSpinWait();
              }
            });

    assertThat(reason).containsPattern("[\\d,]+ steps, in thread \"main\" at LongExecutionsIT");
  }

  @Test
  void oneThatWaitsForAnOutsideThreadToEndNamesIt() throws InterruptedException {
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    Thread outsider = new Thread(release::join, "outsider");
    outsider.start();
    try {
      String reason =
          incomplete(
              BRIEF,
              () -> {
                for (long turns = 0; outsider.isAlive(); turns++) {
                  Thread.sleep(turns % 2);
                }
              });

      assertThat(reason).contains("Thread \"outsider\" was started outside the exploration");
    } finally {
      release.complete(true);
      outsider.join();
    }
  }

  /** Each write races with one far before it, and reversing a race takes its whole span. */
  @Test
  void oneThatEndsCountsEvenIfItsRacesAreTooMany() {
    Exploration result =
        Heddle.explore(
            options().withTimeLimit(Duration.ofMillis(600)),
            () -> {
              AtomicIntegerArray cells = new AtomicIntegerArray(ELEMENTS);
              together(() -> fill(cells, 0, 1), () -> fill(cells, ELEMENTS - 1, -1));
            });

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(result.executions()).isPositive();
  }

  /** The wait races with each count. Trying them all would take minutes. */
  @Test
  void theLimitHoldsAmongTheRacesOfOneStep() {
    long start = System.nanoTime();
    Heddle.explore(
        options().withTimeLimit(Duration.ofMillis(600)),
        () -> {
          CountDownLatch latch = new CountDownLatch(COUNTS);
          together(
              () -> latch.await(1, TimeUnit.SECONDS),
              () -> IntStream.range(0, COUNTS).forEach(i -> latch.countDown()));
        });

    assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofSeconds(20));
  }

  private static void fill(AtomicIntegerArray cells, int first, int stride) {
    for (int i = first; i >= 0 && i < ELEMENTS; i += stride) {
      cells.set(i, stride);
    }
  }
}
