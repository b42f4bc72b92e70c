package dev.heddle.internal.suite;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.explore.deputy.FreshVerdict;
import dev.heddle.internal.logging.Log;
import dev.heddle.internal.output.Withheld;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.suite.run.Executions;
import dev.heddle.internal.suite.run.Failures;
import dev.heddle.internal.suite.run.FirstRun;
import dev.heddle.internal.suite.run.PassingSchedule;
import dev.heddle.internal.suite.run.SuiteTest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Explores one test and announces the verdict. A test without the annotation never asked for this,
 * so wherever the result is in doubt it is left to a normal run.
 */
final class Attempt {
  /** What remains to be done after exploring. */
  sealed interface Rest {}

  record Nothing() implements Rest {}

  /** The verdict stands, but later tests would miss this one's effects. */
  record RunForEffects() implements Rest {}

  record RunInstead(String reason) implements Rest {}

  private final TestPlace place;
  private final TestOptions options;
  private final SuiteTest test;
  private final Executions executions;

  Attempt(TestPlace place, TestOptions options, SuiteTest test) {
    this.place = place;
    this.options = options;
    this.test = test;
    this.executions = new Executions(test);
  }

  boolean everPassed() {
    return executions.everPassed();
  }

  Rest explore() throws Throwable {
    boolean asked = options.annotated() || options.settings().replay() != null;
    try {
      if (Elsewhere.replays(place, options, executions::runAfresh, test.subject())) {
        return new Nothing();
      }
      Rest rest = asked || test.preparedWithThreads() ? null : firstRun();
      return rest != null ? rest : search(asked);
    } finally {
      executions.tidyUp();
    }
  }

  /** Returns null if the test needs a search. */
  private @Nullable Rest firstRun() throws Throwable {
    FirstRun run = new FirstRun(executions);
    // One thread sees the same under every strategy, and only this one ends with a proof.
    Settings settings =
        SettingsText.apply(
            options.settings(),
            Map.of(Option.STRATEGY.key(), "SEARCH", Option.CHECKPOINT.key(), ""));
    try (Withheld output = Withheld.open()) {
      Result result = Explorer.run(new Request(settings, place.id(), run, true));
      Failures.discard(result);
      Throwable thrown = run.thrown();
      if (executions.leftEffects()) {
        output.show(0);
        Summary.addThreadless(place, result);
        return new Nothing();
      } else if (run.needsSearch()) {
        return null;
      } else if (thrown == null) {
        Rest rest = elsewhere(List.of(result), false);
        return rest != null ? rest : new RunInstead(String.join(" ", result.gaps()));
      } else if (Failures.isFailedAssumption(thrown)) {
        return new RunInstead("An assumption failed under Heddle.");
      }
      return new RunInstead("It starts no thread, and fails under Heddle: " + thrown);
    }
  }

  private Rest search(boolean asked) throws Throwable {
    Log.debug("Searching {} under {}", place.name(), options.models());
    boolean keep = asked || !test.preparedWithThreads();
    Request request =
        new Request(
            options.settings(),
            place.id(),
            executions::runAfresh,
            keep,
            Venue.HOME,
            test.subject());
    Comparison comparison;
    boolean runsAgain;
    try (Withheld output = Withheld.open()) {
      comparison = Comparison.run(request, options.models());
      Rest rest = elsewhere(comparison.results(), asked);
      if (rest != null) {
        return rest;
      }
      Result result = comparison.decisive();
      String doubt = asked ? null : doubt(result);
      if (doubt != null) {
        Failures.discard(result);
        return new RunInstead(doubt);
      } else if (asked && NormalRun.isNeeded(comparison, everPassed())) {
        return new RunInstead(NormalRun.announce(place, comparison));
      }
      runsAgain =
          result.failure() == null && !executions.leftEffects() && (!asked || place.isOrdered());
      if (!runsAgain) {
        output.show(comparison.results().indexOf(result));
      }
      if (result.failure() != null && place.isOfTestNg() && result.settings().replay() == null) {
        PassingSchedule.leaveEffects(executions::runAfresh, result.settings(), place.id());
      }
    }
    Verdicts.announce(place, comparison);
    return runsAgain ? new RunForEffects() : new Nothing();
  }

  /** Returns null unless a fresh JVM has decided the test. That leaves no effects here. */
  private @Nullable Rest elsewhere(List<Result> results, boolean asked) throws Throwable {
    FreshVerdict verdict =
        Elsewhere.explore(place, options, executions::runAfresh, test.subject(), results);
    if (verdict == null) {
      return null;
    }
    boolean runsAgain =
        verdict.comparison().decisive().failure() == null && (!asked || place.isOrdered());
    Elsewhere.announce(place, verdict, !runsAgain);
    return runsAgain ? new RunForEffects() : new Nothing();
  }

  private @Nullable String doubt(Result result) {
    Finding failure = result.failure();
    if (failure != null) {
      return Failures.doubt(failure, result.settings(), executions::runAfresh, everPassed());
    }
    return result.executions() + result.sampled() == 0 ? String.join(" ", result.gaps()) : null;
  }
}
