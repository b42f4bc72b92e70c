package dev.heddle.internal.loop.quiescence;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.loop.Poll;
import dev.heddle.internal.loop.Turn;
import dev.heddle.internal.loop.record.Journal;
import dev.heddle.internal.scheduler.Scheduler;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Variable;
import java.util.List;

/** Gives a waiting loop another turn, where no change to what it read has woken it. */
final class SpinWakeUps {
  private final Scheduler scheduler;

  SpinWakeUps(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * A loop that lets go of a lock in each turn must turn again if another thread needs that lock.
   */
  boolean help(List<Strand> strands) {
    boolean starved = false;
    Strand indifferent = null;
    for (Strand spinner : strands) {
      Turn spin = Poll.of(spinner).spin();
      Journal journal = Journal.of(spinner);
      for (int i = 0; spin != null && i < strands.size(); i++) {
        Strand other = strands.get(i);
        if (other != spinner
            && !other.hasEnded()
            && journal.wouldUnblock(spin.journalStart(), journal.end(), other.op())) {
          // A loop that only went round again has not used its chance.
          Poll poll = Poll.of(other);
          boolean waits = poll.isBlockedInIt();
          indifferent = waits && poll.varied() ? other : indifferent;
          if (poll.acceptHelp(waits ? poll.firstSteps() : other.next.count())) {
            giveExtraTurn(spinner);
            return true;
          }
          starved = true;
        }
      }
    }
    if (starved && indifferent != null && !strands.get(0).hasEnded()) {
      Lockstep.end(indifferent);
    } else if (starved) {
      scheduler.end(Ending.of(Ending.Kind.ABANDONED));
    }
    return starved;
  }

  void giveExtraTurn(Strand strand) {
    Cell extraTurns = strand.cell(Variable.EXTRA_TURNS);
    scheduler.takeIdle(extraTurns, extraTurns.modelValue + 1, "");
  }
}
