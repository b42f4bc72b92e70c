package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.junit.ExploreInterleavings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** The JDK's executors and collections are explored as they are. */
class Lesson09ExecutorsTest {
  private static final String PAGE = "/home";

  @Test
  void getThenPutLosesAVisit() {
    Exploration exploration =
        Heddle.explore(
            () -> {
              Map<String, Integer> visits = new ConcurrentHashMap<>();
              runHereAndInAnExecutor(() -> visits.put(PAGE, visits.getOrDefault(PAGE, 0) + 1));
              assertEquals(2, visits.get(PAGE));
            });

    assertEquals(Failure.Kind.EXCEPTION, exploration.failure().orElseThrow().kind());
  }

  /** Executors have many schedules. If the budget ends first, the test passes with a warning. */
  @ExploreInterleavings(maxExecutions = 500)
  void mergeCountsEveryVisit() throws Exception {
    Map<String, Integer> visits = new ConcurrentHashMap<>();
    runHereAndInAnExecutor(() -> visits.merge(PAGE, 1, Integer::sum));
    assertEquals(2, visits.get(PAGE));
  }

  private static void runHereAndInAnExecutor(Runnable task) throws Exception {
    ExecutorService executor = Executors.newFixedThreadPool(1);
    try {
      Future<?> submitted = executor.submit(task);
      task.run();
      submitted.get();
    } finally {
      executor.shutdown();
    }
  }
}
