package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.search.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what happens when no thread can run: another turn of a loop, later time, or the end. */
final class Idleness {
  private final Execution execution;

  Idleness(Execution execution) {
    this.execution = execution;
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
    boolean returned = execution.strands.main().ended;
    if (deadline != Long.MAX_VALUE && (!returned || keepsJvmAlive(strands))) {
      passTime(strands, deadline);
    } else if (hasCycle(strands)) {
      execution.end(Ending.of(Ending.Kind.DEADLOCK));
    } else if (returned) {
      execution.end(Ending.of(Ending.Kind.COMPLETE));
    } else {
      execution.end(Ending.of(spinning ? Ending.Kind.LIVELOCK : Ending.Kind.DEADLOCK));
    }
    return null;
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
    for (Strand spinner : strands) {
      for (int i = 0; spinner.spin != null && i < strands.size(); i++) {
        Strand other = strands.get(i);
        if (other != spinner && !other.ended && wouldUnblock(spinner, spinner.spin, other.op)) {
          if (other.helpedAtStep != other.steps) {
            other.helpedAtStep = other.steps;
            nudge(spinner);
            return true;
          }
          starved = true;
        }
      }
    }
    if (starved) {
      execution.end(Ending.of(Ending.Kind.ABANDONED));
    }
    return starved;
  }

  private static boolean wouldUnblock(Strand spinner, Turn turn, Op blocked) {
    for (int i = turn.journalStart; i < spinner.journal.end(); i++) {
      Journal.Entry entry = spinner.journal.get(i);
      for (int k = 0; entry.wrote && k < blocked.size(); k++) {
        if (blocked.location(k) == entry.cell().location && blocked.unblocksAt(k, entry.after)) {
          return true;
        }
      }
    }
    return false;
  }

  private @Nullable Strand nudge(Strand strand) {
    Cell nudges = strand.cell(Variable.NUDGES);
    execution.takeIdle(nudges, nudges.modelValue + 1, "");
    return null;
  }

  private void passTime(List<Strand> strands, long deadline) {
    for (int i = 0; i < strands.size(); i++) {
      Cell queue = strands.get(i).queue;
      if (queue != null) {
        // Who queued before the jump is known to be ahead of who queues after it.
        execution.learning.seeQueue(queue);
        return;
      }
    }
    execution.time.jumpTo(deadline);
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

  private boolean hasCycle(List<Strand> strands) {
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = strands.get(i);
      for (int hops = 0; strand != null && hops <= strands.size(); hops++) {
        strand = blocker(strand);
      }
      if (strand != null) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Strand blocker(Strand strand) {
    Cell subject = strand.subject;
    boolean needsHolder = strand.verb == Verb.LOCK || strand.verb == Verb.JOIN;
    if (strand.ended || !needsHolder || subject == null || strand.deadline != Long.MAX_VALUE) {
      return null;
    }
    return subject.holder == 0 ? null : execution.strands.get(subject.holder);
  }
}
