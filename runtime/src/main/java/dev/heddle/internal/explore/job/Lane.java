package dev.heddle.internal.explore.job;

import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.checkpoint.Saveable;
import dev.heddle.internal.explore.sharing.Division;
import dev.heddle.internal.search.Backlog;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.ResumableSearch;
import dev.heddle.internal.search.SystematicSearch;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One systematic search, with all that it needs to go on after another has had the runner. */
final class Lane implements Saveable {
  final Searches searches;
  SystematicSearch search;
  Sampling sampling;

  /** Null while the search is whole. */
  @Nullable Division division;

  /** The parts that a checkpoint held, until they are in a division. */
  @Nullable Backlog savedParts;

  /** The executions that it had when it was started or resumed. */
  long resumedAt;

  /** The time that it has had, in nanoseconds. */
  long nanos;

  private final Runner runner;
  private final Tally tally;
  private final Tally counts = new Tally();
  private List<String> refinements = List.of();
  private int start;

  /** It takes the runner's refinements as they are. */
  Lane(Runner runner, Tally tally) {
    this.runner = runner;
    this.tally = tally;
    this.searches = new Searches(runner);
    this.search = searches.next();
    this.sampling = new Sampling(runner, tally);
  }

  void restart() {
    tally.restart();
    division = null;
    savedParts = null;
    search = searches.next();
    sampling = new Sampling(runner, tally);
    resumedAt = 0;
  }

  /** Leaves the tally without counts. */
  void park() {
    refinements = runner.refinements().keys();
    start = runner.refinements().starts();
    tally.swapCounts(counts);
    tally.restart();
  }

  /** Returns false if executions no longer start as its own did, so that it has to start again. */
  boolean resume() {
    runner.refinements().restore(refinements);
    tally.swapCounts(counts);
    return start == runner.refinements().starts();
  }

  /** What workers could share; null if this search cannot be divided. */
  @Nullable Divisible divisible() {
    return sampling.isAllThereIs()
        ? sampling.range()
        : search instanceof Divisible parts ? parts : null;
  }

  /** Samples need no more than their count. */
  @Override
  public boolean isDivided() {
    return savedParts != null || (division != null && !sampling.isAllThereIs());
  }

  @Override
  public void save(DataOutput out) throws IOException {
    if (savedParts != null) {
      savedParts.write(List.of(), out);
    } else if (division != null && isDivided()) {
      division.save(out);
    } else {
      ((ResumableSearch) search).save(out);
    }
  }

  @Override
  public void restore(DataInput in, boolean divided) throws IOException {
    if (divided) {
      savedParts = Backlog.read(in);
    } else {
      ((ResumableSearch) search).restore(in);
    }
  }

  /** While it is parked. */
  Tally counts() {
    return counts;
  }

  /** The executions that count against {@code maxExecutions}. */
  long spent(Tally of) {
    return sampling.isAllThereIs() ? of.sampled : of.executions;
  }
}
