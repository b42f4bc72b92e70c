package dev.heddle.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.RaceMode;
import dev.heddle.Strategy;
import dev.heddle.TimeoutMode;
import dev.heddle.Verdict;
import dev.heddle.programs.Plot.Subject;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Monitors, threads and time have no code to explore, so whatever a generated program shows on the
 * plain JVM, under random delays, must be among its outcomes. For a longer run, set {@code
 * plots.seeds}, and perhaps {@code plots.first} and {@code plots.executions}.
 */
class ModelsAgainstJvmIT {
  private static final long FIRST = Long.getLong("plots.first", 0);
  private static final long SEEDS = Long.getLong("plots.seeds", 6);
  private static final long EXECUTIONS = Long.getLong("plots.executions", 600);
  private static final int RUNS = 12;
  private static final int SECOND_LOOKS = 8;
  private static final int LONGEST_DELAY_MICROS = 3_000;

  @TestFactory
  Stream<DynamicTest> theJvmShowsNothingElse() {
    return LongStream.range(FIRST, FIRST + SEEDS)
        .boxed()
        .flatMap(
            seed ->
                Stream.of(Subject.MONITOR, Subject.THREAD)
                    .map(
                        subject ->
                            dynamicTest(
                                subject + " " + seed,
                                () -> compare(Plot.generate(subject, seed)))));
  }

  private static void compare(Plot plot) throws InterruptedException {
    Options options =
        Programs.options()
            .withTimeouts(TimeoutMode.ANYTIME)
            .withRaces(RaceMode.OFF)
            .withStrategy(Strategy.SEARCH)
            .withMaxExecutions(EXECUTIONS);
    Exploration model =
        Heddle.explore(
            options, () -> Heddle.observe(new ThreadStage(plot, (thread, place) -> 0).perform(0)));
    assertThat(model.failure()).as("%s", plot).isEmpty();
    assertThat(model.incompleteReasons()).allMatch(reason -> reason.contains("maxExecutions"));
    assumeTrue(model.verdict() == Verdict.VERIFIED, "too large to exhaust");
    Set<String> outcomes = model.outcomes().keySet();
    for (int run = 0; run < RUNS; run++) {
      String seen = perform(plot, run);
      if (!isAmong(seen, outcomes)) {
        // A spurious wake-up, or a thread that is blocked inside the JVM, does not come again.
        int again = 0;
        for (int i = 0; i < SECOND_LOOKS; i++) {
          again += isAmong(perform(plot, run), outcomes) ? 0 : 1;
        }
        assertThat(again).as("%s in %s", seen, plot).isLessThan(SECOND_LOOKS / 2);
      }
    }
  }

  private static String perform(Plot plot, int run) throws InterruptedException {
    return new ThreadStage(plot, (thread, place) -> delay(run, thread, place)).perform(0);
  }

  private static int delay(int run, int thread, int place) {
    SplittableRandom random = new SplittableRandom(run * 10_000L + thread * 100L + place);
    return random.nextInt(3) == 0 ? random.nextInt(LONGEST_DELAY_MICROS) : 0;
  }

  private static boolean isAmong(String seen, Set<String> outcomes) {
    return outcomes.stream().anyMatch(outcome -> allows(outcome, seen));
  }

  /** Real work takes time, so virtual time is only a lower bound. */
  private static boolean allows(String outcome, String seen) {
    String[] expected = outcome.split("[ \\[]", -1);
    String[] actual = seen.split("[ \\[]", -1);
    boolean same = expected.length == actual.length;
    for (int i = 0; same && i < actual.length; i++) {
      same =
          expected[i].startsWith(ThreadStage.TIME) && actual[i].startsWith(ThreadStage.TIME)
              ? time(expected[i]) <= time(actual[i])
              : expected[i].equals(actual[i]);
    }
    return same;
  }

  private static long time(String word) {
    return Long.parseLong(word.substring(ThreadStage.TIME.length()));
  }
}
