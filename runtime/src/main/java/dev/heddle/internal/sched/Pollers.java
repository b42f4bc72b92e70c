package dev.heddle.internal.sched;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The threads that go round idle loops while time passes. They stay in mid-turn, where others can
 * meet them. One whose last turn began after the last real step of any thread will repeat that turn
 * until a thread outside this set wakes, provided that the members cannot see each other. Whole
 * periods up to then are skipped, and if nobody else will wake, the turns never end.
 */
final class Pollers {
  private final Execution execution;
  private final List<Strand> members = new ArrayList<>();
  private final Entanglement entanglement = new Entanglement();

  Pollers(Execution execution) {
    this.execution = execution;
  }

  /** Finds them, when no thread can run. Returns whether any of them sleeps. */
  boolean gather(List<Strand> strands) {
    members.clear();
    boolean sleeps = false;
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = strands.get(i);
      if (!strand.ended
          && strand.poll.turn != null
          && strand.journal.reachesBackTo(strand.poll.start)) {
        members.add(strand);
      }
    }
    while (!members.isEmpty() && dropUnsettled(strands)) {
      // The steps of one that is dropped count as real, which may unsettle others.
    }
    entanglement.examine(members);
    for (int i = 0; i < members.size(); i++) {
      sleeps |= members.get(i).deadline != Waits.FOREVER;
    }
    return sleeps;
  }

  /** Whether the loops that wait at their heads could tell if their turns overlapped. */
  boolean spinnersSeeEachOther(List<Strand> strands) {
    members.clear();
    for (Strand strand : strands) {
      if (strand.spin != null
          && strand.spin == strand.poll.turn
          && strand.journal.reachesBackTo(strand.poll.start)) {
        members.add(strand);
      }
    }
    entanglement.examine(members);
    return entanglement.seeEachOther();
  }

  List<Strand> members() {
    return members;
  }

  /** Whether what one does may depend on where another is in its turn. */
  boolean areEntangled() {
    return entanglement.seeEachOther() || entanglement.nestLocks();
  }

  /**
   * Whether they all wake together, once in each turn, and one of them went round again on a value
   * that was there only within that instant. The state then recurs, so the search has covered what
   * follows, and that includes the order in which the value is not met.
   */
  boolean recurByChance() {
    Strand first = members.get(0);
    boolean chance = false;
    for (Strand member : members) {
      Poll poll = member.poll;
      if (poll.streak < 2
          || member.deadline != first.deadline
          || poll.period != member.deadline - execution.time.now()) {
        return false;
      }
      for (int i = poll.start; i < poll.end; i++) {
        Journal.Entry entry = member.journal.get(i);
        chance |=
            entry.first && !entry.restored && entry.before != execution.heap.memory(entry.cell());
      }
    }
    return chance;
  }

  /** Whether a thread that is no member could go on at some point of a member's turn. */
  boolean starveAnother(List<Strand> strands) {
    for (Strand member : members) {
      for (Strand other : strands) {
        if (!other.ended
            && !members.contains(other)
            && member.journal.wouldUnblock(member.poll.start, member.poll.end, other.op)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first time at which a thread that is no member wakes. */
  long horizon(List<Strand> strands) {
    long horizon = Waits.FOREVER;
    for (Strand strand : strands) {
      horizon = members.contains(strand) ? horizon : Math.min(horizon, strand.deadline);
    }
    return horizon;
  }

  /** Moves each member's timeout on by whole periods, to the horizon at most. */
  void skipTo(long horizon) {
    for (Strand member : members) {
      long room = Math.min(horizon, member.alarm) - member.deadline;
      long period = member.poll.period;
      if (!entanglement.delayEachOther()
          && period > 0
          && member.deadline != Waits.FOREVER
          && room >= period) {
        long skipped = room - room % period;
        member.deadline += skipped;
        member.op.moveDeadline(execution.location(execution.time.clock()), member.deadline);
        Objects.requireNonNull(member.poll.turn).time += skipped;
      }
    }
  }

  /** Times are compared, not places in the trace, since equivalent executions must agree. */
  private boolean dropUnsettled(List<Strand> strands) {
    long lastRealStep = 0;
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = strands.get(i);
      long time = members.contains(strand) ? strand.poll.idleSince : strand.lastStepTime;
      lastRealStep = Math.max(lastRealStep, time);
    }
    int before = members.size();
    for (int i = before - 1; i >= 0; i--) {
      if (members.get(i).poll.began <= lastRealStep) {
        members.remove(i);
      }
    }
    return members.size() < before;
  }
}
