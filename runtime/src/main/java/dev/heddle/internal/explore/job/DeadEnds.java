package dev.heddle.internal.explore.job;

import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.loop.quiescence.Lockstep;

/**
 * What is left to try when a search ends without a proof. Each method returns whether it has
 * changed the search, which then has to start again.
 */
final class DeadEnds {
  private final Runner runner;
  private final Tally tally;
  private final Portfolio portfolio;

  DeadEnds(Runner runner, Tally tally, Portfolio portfolio) {
    this.runner = runner;
    this.tally = tally;
    this.portfolio = portfolio;
  }

  /** For a search that has no execution left. It adds the gap if that is no proof. */
  boolean judgeTheEnd() {
    boolean bounded = portfolio.current().search.wasBounded();
    if (tally.executions == 0
        && !bounded
        && Lockstep.conclude(runner.gaps(), runner.refinements())) {
      return true;
    } else if (runner.premises().neverHeld() && (tally.executions == 0 || tally.states > 0)) {
      // A merging search counts the executions that it cuts, too.
      tally.gaps.add("Heddle.assume dropped every execution, so nothing was shown.");
    } else if (tally.executions == 0) {
      tally.gaps.add("Every execution starved a thread, so none was run to its end.");
    } else if (bounded) {
      tally.gaps.add(
          "Executions with more than "
              + runner.settings.preemptionBound()
              + " preemptions were left out.");
    }
    return false;
  }

  /** For a search that is over: what cutting loops short has left open, their cycles may settle. */
  boolean triesCycles() {
    if (tally.failure != null
        || !tally.gaps.isEmpty()
        || !(portfolio.mayHandOver() || portfolio.current().searches.mayRunLoops())
        || !runner.gaps().removeThoseOfLoops()) {
      return false;
    }
    portfolio.handOver();
    portfolio.current().searches.runLoops();
    return true;
  }

  /** For an execution that seems endless, whose states may repeat. */
  boolean triesStates() {
    if (portfolio.mayHandOver()) {
      portfolio.handOver();
    } else if (portfolio.current().searches.mayRunLoops()
        && runner.strands().started().size() == 1) {
      portfolio.current().searches.runLoops();
    } else {
      return false;
    }
    return true;
  }
}
