package dev.heddle.internal.explore.scenario;

import dev.heddle.internal.diagnosis.Explainer;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.linearizability.ScenarioRun;
import dev.heddle.internal.linearizability.scenario.Pin;
import dev.heddle.internal.linearizability.scenario.Plan;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.report.table.Text;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.search.Search;
import dev.heddle.internal.search.SystematicSearch;
import dev.heddle.internal.search.sampling.Sampler;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a scenario that fails with the smallest that can be found to fail, and keeps the test to
 * that one. A search comes to the smallest first, but a sample or a worker need not. So this leaves
 * out one call after another, and then searches the smaller sizes that are still open. A scenario
 * that the test gave stays as it is.
 */
public final class SmallestScenario implements UnaryOperator<Explainer.Run> {
  /** In executions for one simpler scenario. Most calls can be dropped at the least of these. */
  private static final int[] EFFORTS = {16, 128, 1_024};

  /**
   * In executions for all smaller sizes. It is no time, so the result is the same on every machine.
   */
  private static final int EFFORT_FOR_SIZES = 20_000;

  private record Found(Pin pin, List<String> refinements, Explainer.Run run) {}

  private enum Outcome {
    FAILED,
    PASSED,
    OPEN
  }

  private final Runner runner;
  private final Tally tally;
  private final ScenarioSizes sizes;
  private final Supplier<SystematicSearch> searches;
  private final Set<List<String>> passed = new HashSet<>();
  private @Nullable Found best;

  public SmallestScenario(
      Runner runner, Tally tally, ScenarioSizes sizes, Supplier<SystematicSearch> searches) {
    this.runner = runner;
    this.tally = tally;
    this.sizes = sizes;
    this.searches = searches;
  }

  @Override
  public Explainer.Run apply(Explainer.Run failure) {
    ScenarioRun scenario = runner.checks().open();
    if (scenario == null || runner.refinements().has(Pin.KEY)) {
      return failure;
    }
    List<String> known = runner.refinements().keys();
    boolean chosen = runner.checks().reach() != null;
    int unfinished = sizes.unfinished(scenario.site.check());
    keep(scenario, failure);
    if (chosen && !runner.checks().hasFaulted() && unfinished < best().pin().plan().size()) {
      dropCalls();
      searchSizes(unfinished);
    }
    Explainer.Run simplest = repeat(best().refinements(), best().run());
    return simplest.ending().isFailure()
        ? simplest
        : new Explainer.Run(failure.ending(), repeat(known, failure).actions());
  }

  private void dropCalls() {
    for (int effort : EFFORTS) {
      List<Plan> simpler = best().pin().plan().simplerOnes();
      for (int i = 0; i < simpler.size() && !runner.isOutOfTime(); i++) {
        Pin pin = new Pin(best().pin().check(), simpler.get(i));
        if (!passed.contains(pin.among(List.of()))) {
          runner.refinements().restore(pin.among(runner.refinements().keys()));
          Outcome outcome = search(effort, true);
          if (outcome == Outcome.PASSED) {
            passed.add(pin.among(List.of()));
          } else if (outcome == Outcome.FAILED) {
            simpler = best().pin().plan().simplerOnes();
            i = -1;
          }
        }
      }
    }
  }

  private void searchSizes(int unfinished) {
    int size = best().pin().plan().size();
    if (unfinished < size) {
      runner.refinements().restore(Pin.without(runner.refinements().keys()));
      runner.checks().keepTo(unfinished, size - 1);
      if (search(EFFORT_FOR_SIZES, false) == Outcome.OPEN) {
        tally.warnings.add(
            "A smaller scenario may fail too, since not all of up to "
                + Text.count(size - 1, "operation")
                + " were searched.");
      }
      runner.checks().keepTo(1, Plan.MOST_CALLS);
    }
  }

  /**
   * A depth-first search is slow to reach the early races of a large scenario, so samples may take
   * turns with it.
   */
  private Outcome search(int effort, boolean samples) {
    SystematicSearch systematic = searches.get();
    Sampler sampler = new Sampler(runner.machine(), runner.settings.seed());
    for (int runs = 0; runs < effort && !runner.isOutOfTime(); runs++) {
      Search search = samples && runs % 2 == 1 ? sampler : systematic;
      sampler.expect(runner.machine().trace().length());
      search.begin();
      Ending ending = runner.run(search, null);
      runner.races().forget();
      ScenarioRun scenario = runner.checks().open();
      if (ending.isFailure() && scenario != null && !runner.checks().hasFaulted()) {
        keep(scenario, new Explainer.Run(ending, runner.machine().actions()));
        return Outcome.FAILED;
      } else if (ending.kind() == Ending.Kind.RESTART) {
        systematic = searches.get();
      } else if (ending.kind().isQuiet() && !search.advance(runner::isOutOfTime)) {
        return Outcome.PASSED;
      } else if (!ending.kind().isQuiet() && ending.kind() != Ending.Kind.RETRY) {
        break;
      }
    }
    return Outcome.OPEN;
  }

  private void keep(ScenarioRun scenario, Explainer.Run run) {
    Pin pin = new Pin(scenario.site.check(), scenario.history.plan);
    best =
        new Found(
            pin,
            pin.among(runner.refinements().keys()),
            new Explainer.Run(run.ending(), scenario.withoutChoices(run.actions())));
  }

  private Explainer.Run repeat(List<String> refinements, Explainer.Run run) {
    runner.refinements().restore(refinements);
    Ending ending = runner.attempt(new Script(runner.machine(), run.actions()), null);
    return new Explainer.Run(
        ending, ending.isFailure() ? runner.machine().actions() : run.actions());
  }

  private Found best() {
    return Objects.requireNonNull(best);
  }
}
