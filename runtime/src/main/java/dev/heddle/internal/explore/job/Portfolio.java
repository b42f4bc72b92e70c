package dev.heddle.internal.explore.job;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.refinement.Merges;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Shares the time between the plain search and one that merges states, which joins it once it has
 * grown long. Merging costs more for each execution, and may save none. So while the plain search
 * may still end in time, merging gets a small share, which does not count against the limit, until
 * it proves the faster.
 */
final class Portfolio {
  private static final long HEAD_START = TimeUnit.SECONDS.toNanos(1);
  private static final long SLICE = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int LEAST_EXECUTIONS = 32;

  /** The one lane's time, in multiples of the other's. */
  private static final int ODDS = 8;

  /**
   * The plain search is hopeless if its estimate is so many times what it can run. An unbiased
   * estimate is that far too high at most once in so many cases.
   */
  private static final int HOPELESS = 20;

  /** Merging has shown its worth if it covers executions so many times as fast. */
  private static final int FASTER = 4;

  private final Runner runner;
  private final Tally tally;
  private final Lane first;

  /** The refinements of the start. Merging needs fewer than real steps do, so it finds its own. */
  private final List<String> given;

  private @Nullable Lane merging;
  private Lane current;
  private boolean shares;
  private boolean favoursMerging;

  /** How much longer the current lane has, and since when. */
  private long turn = HEAD_START;

  private long since = System.nanoTime();

  Portfolio(Runner runner, Tally tally) {
    this.runner = runner;
    this.tally = tally;
    if (runner.settings.onlyMerges()) {
      runner.refinements().add(Merges.ON.key());
    }
    if (runner.settings.requireProgress()) {
      runner.refinements().add(Merges.LOOPS_RUN.key());
    }
    this.shares = runner.settings.merges() && !runner.refinements().has(Merges.ON.key());
    this.given = runner.refinements().keys();
    this.first = new Lane(runner, tally);
    this.current = first;
  }

  Lane current() {
    return current;
  }

  /** Whether the current lane is the one that a checkpoint is of, and that workers share. */
  boolean isAtTheFirst() {
    return current == first;
  }

  Lane first() {
    return first;
  }

  /** Changes lanes if that is due. Returns false if the new one has to start again. */
  boolean share() {
    long spent = System.nanoTime() - since;
    // Merging would give up at the first check of linearizability.
    shares &= current != first || !runner.checks().wereMet();
    if (!shares
        || spent < turn
        || (merging == null
            && tally.executions + tally.abandoned < LEAST_EXECUTIONS
            && !favoured())) {
      return true;
    }
    current.nanos += spent;
    if (current == first) {
      favoursMerging = favoured();
      turn = favoursMerging ? ODDS * SLICE : merging == null ? spent / ODDS : SLICE;
      return enterMerging();
    }
    if (!favoursMerging) {
      runner.limits().setGrace(runner.limits().grace() + spent);
    }
    turn = favoursMerging ? spent / ODDS : spent * ODDS;
    shares = !current.searches.hasGivenUp();
    return enter(first);
  }

  /** Whether the first lane will ever be run again. */
  boolean needsTheFirst() {
    return shares || current == first;
  }

  boolean mayHandOver() {
    return shares && current == first;
  }

  /**
   * Leaves the rest to merging, if it {@linkplain #mayHandOver may}. That lane has to start again.
   */
  void handOver() {
    if (mayHandOver()) {
      shares = false;
      enterMerging();
    }
  }

  /**
   * For a search that has not ended: goes back to the first lane, which is the one to report on.
   */
  boolean finish() {
    return current == first || !shares || enter(first);
  }

  /** Adds what the other lane has seen to the tally. */
  void addOtherCounts() {
    if (current == first && merging != null) {
      tally.states = merging.counts().states;
      merging.counts().outcomes().forEach(tally::observe);
    }
  }

  private boolean favoured() {
    long limit = TimeUnit.NANOSECONDS.convert(runner.settings.timeLimit());
    double rate = (tally.executions - first.resumedAt + 1.0) / Math.max(first.nanos, HEAD_START);
    return runner.settings.merge() == Settings.Merging.ALWAYS
        || tally.estimate - tally.executions > HOPELESS * rate * limit
        || (merging != null && merging.search.coverage() > FASTER * rate * merging.nanos);
  }

  private boolean enterMerging() {
    if (merging != null) {
      return enter(merging);
    }
    first.park();
    runner.refinements().restore(given);
    runner.refinements().add(Merges.ON.key());
    merging = current = new Lane(runner, tally);
    since = System.nanoTime();
    return true;
  }

  private boolean enter(Lane lane) {
    current.park();
    current = lane;
    since = System.nanoTime();
    return lane.resume();
  }
}
