package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.job.Sampling;
import dev.heddle.internal.explore.job.Searches;
import dev.heddle.internal.machine.guide.Guide;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Remains;
import dev.heddle.internal.search.SystematicSearch;
import dev.heddle.internal.worker.Inbox;
import dev.heddle.internal.worker.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the executions of orders. It only counts them: whatever else one shows goes to the parent as
 * a witness, and ends the order if the search cannot go on after it.
 */
final class Shift {
  private static final int MOST_RETRIES = 200;

  private final Runner runner;
  private final Inbox inbox;
  private final Tally tally = new Tally();
  private final Searches searches;
  private final SystematicSearch search;
  private final Sampling sampling;
  private final Divisible divisible;
  private Message.@Nullable Witness witness;
  private List<String> gaps;
  private long lastOrder = -1;
  private long statesReported;
  private int retries;
  private boolean finished;
  private boolean broken;

  Shift(Runner runner, Inbox inbox, String searchName) {
    this.runner = runner;
    this.inbox = inbox;
    this.searches = new Searches(runner);
    this.search = searches.named(searchName);
    this.sampling = new Sampling(runner, tally);
    this.divisible = sampling.isAllThereIs() ? sampling.range() : (Divisible) search;
    this.gaps = runner.gaps().sentences();
  }

  Message.Report carryOut(Message.Order order) {
    tally.restart();
    witness = null;
    Remains remains = null;
    // If the numbers of threads clash, the parent sees that in the report.
    if (runner.strands().introduce(order.threads())) {
      work(order);
      remains = broken ? null : remains(order);
    }
    searches.addAssumptions();
    Message.Counts counts =
        new Message.Counts(
            tally.executions,
            tally.abandoned,
            tally.sampled,
            search.states() - statesReported,
            tally.outcomes());
    statesReported = search.states();
    return new Message.Report(
        order.id(),
        counts,
        remains,
        runner.strands().paths(),
        runner.assumptions().kindsBySentence(),
        witness);
  }

  private void work(Message.Order order) {
    if (order.continues() != lastOrder) {
      divisible.take(order.part());
    }
    lastOrder = order.id();
    finished = broken = false;
    long start = System.nanoTime();
    do {
      if (sampling.isAllThereIs()) {
        sample();
      } else {
        searchOn();
      }
    } while (!finished
        && witness == null
        && tally.executions + tally.sampled < order.quota()
        && System.nanoTime() - start < order.nanos()
        && !inbox.hasMail());
  }

  private @Nullable Remains remains(Message.Order order) {
    Remains remains =
        divisible.remains(
            finished
                ? Divisible.Occasion.END
                : order.divides() ? Divisible.Occasion.DEMAND : Divisible.Occasion.PAUSE);
    return isOutdated() ? null : remains;
  }

  private void sample() {
    if (counts(sampling.run(null))) {
      tally.sampled++;
      tally.observe(runner.outcomes());
      finished = !sampling.range().advance();
    }
  }

  private void searchOn() {
    search.begin();
    Ending ending = runner.run(search, null);
    boolean strayed = search.stop() == Guide.Stop.DIVERGED || !search.followedThePlan();
    if (!counts(strayed && ending.kind().isQuiet() ? Ending.of(Ending.Kind.DIVERGED) : ending)) {
      return;
    }
    finished = !search.advance(() -> false);
    if (isOutdated()) {
      return;
    } else if (ending.kind() == Ending.Kind.ABANDONED && !search.wasMerged()) {
      tally.abandoned++;
    } else {
      tally.executions++;
      tally.observe(runner.outcomes());
    }
  }

  /**
   * Notes what the parent has to hear of the execution, and returns whether the search goes on from
   * it.
   */
  private boolean counts(Ending ending) {
    retries = ending.kind() == Ending.Kind.RETRY ? retries + 1 : 0;
    if (retries > 0 && retries < MOST_RETRIES) {
      runner.races().forget();
      return false;
    }
    String exclusive = runner.residue().exclusiveUse();
    broken = !ending.kind().isQuiet() || !exclusive.isEmpty();
    if (ending.kind() == Ending.Kind.RESTART && isOutdated()) {
      return false;
    } else if (broken || runner.races().hasNews() || runner.gaps().count() != gaps.size()) {
      witness(ending, exclusive.isEmpty() ? "" : "the test " + exclusive);
    }
    return !broken;
  }

  /**
   * A merging search starts again with a refinement, or else gives way to another kind of search.
   */
  private boolean isOutdated() {
    if (searches.isOutdated()) {
      broken = true;
      witness(
          Ending.of(Ending.Kind.RESTART),
          searches.hasMetAnObstacle() ? "its states could not all be merged" : "");
    }
    return searches.isOutdated();
  }

  private void witness(Ending ending, String obstacle) {
    List<String> added = new ArrayList<>(runner.gaps().sentences());
    added.removeAll(gaps);
    gaps = runner.gaps().sentences();
    if (ending.kind() == Ending.Kind.GAP) {
      added.add(ending.reason());
    }
    witness =
        new Message.Witness(
            runner.machine().actions(),
            ending.kind(),
            runner.refinements().keys(),
            added,
            obstacle);
  }
}
