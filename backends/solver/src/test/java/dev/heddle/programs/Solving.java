package dev.heddle.programs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import java.time.Duration;

/** What the tests of the solver share. */
final class Solving {
  static final Options SOLVE =
      Options.defaults()
          .withStrategy(Strategy.SOLVE)
          .withAdvice(false)
          .withTimeLimit(Duration.ofMinutes(2));

  private Solving() {}

  static Exploration verified(Options options, Scenario scenario) {
    Exploration result = Heddle.explore(options, scenario);
    assertThat(result.verdict())
        .as("%s %s", result, result.incompleteReasons())
        .isEqualTo(Verdict.VERIFIED);
    return result;
  }

  /** The failure must also replay. */
  static Failure fails(Failure.Kind kind, Options options, Scenario scenario) {
    Exploration result = Heddle.explore(options, scenario);
    assertThat(result.failure().map(Failure::kind)).as("%s", result).hasValue(kind);
    Failure failure = result.failure().orElseThrow();
    assertThat(Heddle.replay(failure.schedule(), scenario).failure().map(Failure::kind))
        .hasValue(kind);
    return failure;
  }

  static String incomplete(Options options, Scenario scenario) {
    Exploration result = Heddle.explore(options, scenario);
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCOMPLETE);
    return String.join(" ", result.incompleteReasons());
  }

  static void parallel(Runnable... tasks) throws InterruptedException {
    Thread[] threads = new Thread[tasks.length];
    for (int i = 0; i < tasks.length; i++) {
      threads[i] = new Thread(tasks[i]);
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  static void check(boolean condition) {
    if (!condition) {
      throw new AssertionError();
    }
  }
}
