package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides what happens when no thread can run: another turn of a loop, later time, or the end. */
final class Idleness {
  /** Loops that can see each other are given up after this many idle turns each. */
  private static final int ENTANGLED_TURNS = 200;

  private final Execution execution;
  private final Pollers pollers;

  Idleness(Execution execution) {
    this.execution = execution;
    this.pollers = new Pollers(execution);
  }

  /** Either changes something or ends the execution. Returns the strand that is put on trial. */
  @Nullable Strand resolve() {
    List<Strand> strands = execution.strands.started();
    long deadline = Long.MAX_VALUE;
    boolean spinning = false;
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = strands.get(i);
      if (!strand.ended && execution.machine.canStep(strand.id)) {
        // A schedule has time pass here, so it is not this execution's.
        execution.end(Ending.of(Ending.Kind.DIVERGED));
        return null;
      } else if (strand.spin != null) {
        spinning = true;
        if (isStale(strand, strand.spin)) {
          return nudge(strand);
        } else if (strand.deadline == Long.MAX_VALUE
            && execution.learning.startTrial(strand, strand.spin)) {
          return strand;
        }
      }
      deadline = Math.min(deadline, strand.deadline);
    }
    if (spinning && help(strands)) {
      return null;
    }
    if (deadline == Long.MAX_VALUE || (execution.strands.main().ended && !keepsJvmAlive(strands))) {
      standStill(strands, spinning);
      return null;
    } else if (!execution.time.anytime && pollers.gather(strands)) {
      long horizon = pollers.horizon(strands);
      if (horizon == Long.MAX_VALUE && !pollers.areEntangled()) {
        return pollForEver(strands);
      } else if (horizon == Long.MAX_VALUE && pollers.recurByChance()) {
        execution.end(Ending.of(Ending.Kind.ABANDONED));
      } else if (horizon == Long.MAX_VALUE) {
        giveUpIfLong();
      } else if (!pollers.areEntangled() && !pollers.starveAnother(strands)) {
        pollers.skipTo(horizon);
      }
    }
    if (!execution.isOver()) {
      passTime(strands);
    }
    return null;
  }

  /** A thread that is starved got its chance in another execution, in an earlier turn. */
  private @Nullable Strand pollForEver(List<Strand> strands) {
    if (pollers.starveAnother(strands)) {
      execution.end(Ending.of(Ending.Kind.ABANDONED));
      return null;
    }
    for (Strand poller : pollers.members()) {
      Turn turn = Objects.requireNonNull(poller.poll.turn);
      if (poller.deadline != Long.MAX_VALUE && execution.learning.startTrial(poller, turn)) {
        return poller;
      }
      poller.poll.endless = true;
    }
    standStill(strands, true);
    return null;
  }

  private void giveUpIfLong() {
    for (Strand poller : pollers.members()) {
      if (poller.poll.streak < ENTANGLED_TURNS) {
        return;
      }
    }
    Lockstep.abandon(execution, pollers.members().get(0));
  }

  private void standStill(List<Strand> strands, boolean looping) {
    boolean returned = execution.strands.main().ended;
    if (WaitCycles.exist(execution)) {
      execution.end(Ending.of(Ending.Kind.DEADLOCK));
    } else if (returned && !(execution.settings.requireTermination() && keepsJvmAlive(strands))) {
      execution.end(Ending.of(Ending.Kind.COMPLETE));
    } else if (awaitsTheCollector(strands)) {
      execution.end(
          Ending.gap("A thread may be waiting for the garbage collector, which is not explored."));
    } else if (looping && pollers.spinnersSeeEachOther(strands)) {
      Lockstep.end(execution, pollers.members().get(0));
    } else {
      execution.end(Ending.of(looping ? Ending.Kind.LIVELOCK : Ending.Kind.DEADLOCK));
    }
  }

  private static boolean awaitsTheCollector(List<Strand> strands) {
    for (Strand strand : strands) {
      if (!strand.ended
          && strand.subject != null
          && strand.subject.object.reference() instanceof ReferenceQueue
          && !strand.thread().isDaemon()) {
        return true;
      }
      Poll poll = strand.poll;
      for (int i = poll.start; (strand.spin != null || poll.endless) && i < poll.end; i++) {
        Journal.Entry entry = strand.journal.reachesBackTo(i) ? strand.journal.get(i) : null;
        if (entry != null
            && entry.before != 0
            && entry.cell().watch instanceof FieldInfo field
            && field.owner.equals(Reference.class.getName())) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether a cell that the loop writes and restores has changed. Such a change does not wake the
   * loop at once, or two of them would wake each other for ever.
   */
  private boolean isStale(Strand strand, Turn turn) {
    for (int i = turn.journalStart; i < strand.journal.end(); i++) {
      Journal.Entry entry = strand.journal.get(i);
      if (entry.first && execution.heap.memory(entry.cell()) != entry.before) {
        return true;
      }
    }
    return false;
  }

  /**
   * A loop that lets go of a lock in each turn must turn again if another thread needs that lock.
   */
  private boolean help(List<Strand> strands) {
    boolean starved = false;
    Strand indifferent = null;
    for (Strand spinner : strands) {
      for (int i = 0; spinner.spin != null && i < strands.size(); i++) {
        Strand other = strands.get(i);
        if (other != spinner
            && !other.ended
            && spinner.journal.wouldUnblock(
                spinner.spin.journalStart, spinner.journal.end(), other.op)) {
          // A loop that only went round again has not used its chance.
          boolean waits = other.spin != null && other.spin == other.poll.turn;
          int place = waits ? other.poll.firstSteps : other.steps;
          indifferent = waits && other.poll.varied ? other : indifferent;
          if (other.helpedAtStep != place) {
            other.helpedAtStep = place;
            nudge(spinner);
            return true;
          }
          starved = true;
        }
      }
    }
    if (starved && indifferent != null && !execution.strands.main().ended) {
      Lockstep.end(execution, indifferent);
    } else if (starved) {
      execution.end(Ending.of(Ending.Kind.ABANDONED));
    }
    return starved;
  }

  private @Nullable Strand nudge(Strand strand) {
    Cell nudges = strand.cell(Variable.NUDGES);
    execution.takeIdle(nudges, nudges.modelValue + 1, "");
    return null;
  }

  private void passTime(List<Strand> strands) {
    long deadline = Long.MAX_VALUE;
    for (int i = 0; i < strands.size(); i++) {
      deadline = Math.min(deadline, strands.get(i).deadline);
      Cell queue = strands.get(i).queue;
      if (queue != null) {
        // Who queued before the jump is known to be ahead of who queues after it.
        execution.learning.seeQueue(queue);
        return;
      }
    }
    execution.time.jumpTo(letClockSpinsLook(strands, deadline));
  }

  /** A spin on the clock takes long steps, but must not sleep through another thread's waking. */
  private long letClockSpinsLook(List<Strand> strands, long first) {
    long deadline = first;
    boolean sleeper = false;
    for (int i = 0; i < strands.size(); i++) {
      sleeper |= strands.get(i).spin == null && strands.get(i).deadline == first;
    }
    for (int i = 0; sleeper && first - 1 > execution.time.now() && i < strands.size(); i++) {
      Strand strand = strands.get(i);
      if (strand.spin != null && strand.deadline != Long.MAX_VALUE && !execution.time.anytime) {
        deadline = strand.deadline = first - 1;
        strand.op.moveDeadline(execution.location(execution.time.clock()), deadline);
      }
    }
    return deadline;
  }

  private boolean keepsJvmAlive(List<Strand> strands) {
    for (int i = 0; execution.awaitsNonDaemons && i < strands.size(); i++) {
      Strand strand = strands.get(i);
      if (!strand.ended && !strand.thread().isDaemon()) {
        return true;
      }
    }
    return false;
  }
}
