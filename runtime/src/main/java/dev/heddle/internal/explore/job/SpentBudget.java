package dev.heddle.internal.explore.job;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.Explainer;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.hotspot.Survey;
import dev.heddle.internal.refinement.RealCode;
import dev.heddle.internal.report.table.Text;
import java.util.ArrayList;
import java.util.List;

/** Says why a search was stopped before its end, where it branches, and what would help. */
final class SpentBudget {
  private static final String REAL_POOL =
      " A thread pool ran its real code, since the test could see more of it than its model has.";

  private static final String NO_END =
      "No execution has ended. A long one needs a larger timeLimit, or fewer turns of its loops."
          + " A program without an end is verified only if its states repeat,"
          + " which they do not if a counter grows for ever or a loop sleeps.";

  /** Who allows fewer executions than this does not want a dozen more. */
  private static final int EXECUTIONS_BEFORE_SURVEY = 32;

  private final Runner runner;
  private final Settings settings;
  private final Tally tally;
  private final boolean outOfTime;
  private final String budget;
  private final String cutOff;

  private SpentBudget(Runner runner, Tally tally, String cutOff) {
    this.cutOff = cutOff;
    this.runner = runner;
    this.settings = runner.settings;
    this.tally = tally;
    this.outOfTime = runner.isOutOfTime();
    this.budget = outOfTime ? "timeLimit" : "maxExecutions";
  }

  /** Adds the gap. This runs further executions, which may fail, so save any checkpoint first. */
  static void report(
      Runner runner,
      Tally tally,
      Explainer explainer,
      Sampling sampling,
      String cutOff,
      String sizes) {
    SpentBudget budget = new SpentBudget(runner, tally, cutOff);
    if (sizes.isEmpty()) {
      budget.report(explainer, sampling.hasSteadyEstimate());
    } else {
      // A check of linearizability branches most where it chooses its scenario.
      tally.gaps.add(budget.reason() + " " + sizes);
    }
  }

  private void report(Explainer explainer, boolean steadyEstimate) {
    String reason = reason() + (RealCode.runsForSomePool(runner.refinements()) ? REAL_POOL : "");
    // The reason must stand even if an execution of the survey gets stuck.
    tally.gaps.add(reason);
    if (!tally.interrupted
        && settings.strategy() != Settings.Strategy.SAMPLE
        && explainer.hasReaders()
        && deservesSurvey()) {
      Survey survey = new Survey(runner, tally, explainer);
      survey.run();
      tally.gaps.remove(reason);
      tally.gaps.add(reason + findings(survey, steadyEstimate && !survey.hasRefined()));
    }
  }

  private String reason() {
    if (tally.interrupted) {
      return "The search was stopped, since the thread that called it was interrupted.";
    } else if (settings.strategy() == Settings.Strategy.SAMPLE) {
      return "The test was only sampled, until " + budget + " was reached.";
    } else if (tally.executions + tally.abandoned == 0 && !cutOff.isEmpty()) {
      return "The search reached timeLimit after 0 executions. " + cutOff;
    }
    return ("The search reached " + budget + " after " + Text.count(tally.executions, "execution"))
        + (Estimate.of(settings, tally).share() + ".");
  }

  /** A test that has started no thread and never ended is just slow, and is not run again. */
  private boolean deservesSurvey() {
    long runs = tally.executions + tally.abandoned;
    return outOfTime
        ? runs > 0 || runner.strands().started().size() > 1
        : runs >= EXECUTIONS_BEFORE_SURVEY;
  }

  private String findings(Survey survey, boolean trustsEstimate) {
    List<String> lines = new ArrayList<>(List.of(""));
    List<String> spots = survey.hotSpots();
    if (!spots.isEmpty()) {
      lines.add("Where it branches most:");
      lines.addAll(spots);
    }
    String remedy = survey.remedy();
    if (!remedy.isEmpty()) {
      lines.add(remedy);
    }
    long factor = trustsEstimate ? Estimate.of(settings, tally).factorToFinish(outOfTime) : 0;
    if (factor > 0) {
      lines.add(largerBudget(factor));
    } else if (tally.executions == 0 && settings.merges() && !spots.isEmpty()) {
      lines.add(NO_END);
    } else if (remedy.isEmpty() && !spots.isEmpty()) {
      lines.add("Try fewer threads, or fewer operations there.");
    }
    return String.join("\n", lines);
  }

  private String largerBudget(long factor) {
    return (settings.checkpoint() == null ? "Try a larger " + budget : "Run it again")
        + (": by the estimate, " + Text.number(factor))
        + " times as many executions would finish the search.";
  }
}
