package dev.heddle.programs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.util.Set;

/** What the programs are written with, and what is expected of them. */
final class Programs {
  private static final int ENOUGH_FOR_A_GLANCE = 30;

  private Programs() {}

  static Options options() {
    return Options.fromSystemProperties();
  }

  static Thread start(Scenario body) {
    Thread thread =
        new Thread(
            () -> {
              try {
                body.run();
              } catch (RuntimeException | Error e) {
                throw e;
              } catch (Throwable e) {
                throw new IllegalStateException(e);
              }
            });
    thread.start();
    return thread;
  }

  static void join(Thread... threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Runs each body in a thread of its own, and waits for them all. */
  static void together(Scenario... bodies) throws InterruptedException {
    Thread[] threads = new Thread[bodies.length];
    for (int i = 0; i < bodies.length; i++) {
      threads[i] = start(bodies[i]);
    }
    join(threads);
  }

  /** An assertion that adds no library's accesses to the program. */
  static void check(boolean condition) {
    if (!condition) {
      throw new AssertionError("check failed");
    }
  }

  static Exploration verified(Scenario program) {
    return verified(options(), program);
  }

  static Exploration verified(Options options, Scenario program) {
    return expect(Verdict.VERIFIED, Heddle.explore(options, program));
  }

  static Set<String> outcomes(Scenario program) {
    return outcomes(options(), program);
  }

  static Set<String> outcomes(Options options, Scenario program) {
    return verified(options, program).outcomes().keySet();
  }

  static Failure fails(Failure.Kind kind, Scenario program) {
    return fails(kind, options(), program);
  }

  /** Also checks that the schedule replays to the same failure. */
  static Failure fails(Failure.Kind kind, Options options, Scenario program) {
    Failure failure =
        expect(Verdict.FAILED, Heddle.explore(options, program)).failure().orElseThrow();
    assertThat(failure.kind()).as("%s", failure).isEqualTo(kind);
    Exploration replay = expect(Verdict.FAILED, Heddle.replay(failure.schedule(), program));
    assertThat(replay.failure().orElseThrow().kind()).isEqualTo(kind);
    return failure;
  }

  /** For correct programs that are too large to exhaust: only the budget may stop the search. */
  static Exploration survives(Scenario program) {
    Exploration result = Heddle.explore(options().withMaxExecutions(ENOUGH_FOR_A_GLANCE), program);
    assertThat(result.failure()).isEmpty();
    assertThat(result.incompleteReasons()).allMatch(reason -> reason.contains("maxExecutions"));
    return result;
  }

  /** Returns the reasons. */
  static String incomplete(Scenario program) {
    return incomplete(options(), program);
  }

  static String incomplete(Options options, Scenario program) {
    return String.join(
        "\n", expect(Verdict.INCOMPLETE, Heddle.explore(options, program)).incompleteReasons());
  }

  private static Exploration expect(Verdict verdict, Exploration result) {
    if (result.verdict() != verdict) {
      throw new AssertionError(
          "Not "
              + verdict
              + ": "
              + result
              + result
                  .failure()
                  .map(failure -> "\n" + failure)
                  .orElse(" " + result.incompleteReasons()));
    }
    return result;
  }
}
