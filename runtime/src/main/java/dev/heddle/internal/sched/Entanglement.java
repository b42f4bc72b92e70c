package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import java.util.ArrayList;
import java.util.List;

/** How the last idle turns of some threads bear on each other. */
final class Entanglement {
  private final List<Cell> sharedLocks = new ArrayList<>();
  private final List<Cell> held = new ArrayList<>();
  private boolean seeEachOther;
  private boolean nestLocks;
  private boolean sleepHolding;

  void examine(List<Strand> strands) {
    sharedLocks.clear();
    seeEachOther = nestLocks = sleepHolding = false;
    for (int i = 0; i < strands.size(); i++) {
      for (int k = 0; k < strands.size(); k++) {
        if (k != i) {
          compare(strands.get(i), strands.get(k));
        }
      }
    }
    for (int i = 0; !sharedLocks.isEmpty() && i < strands.size(); i++) {
      // The first pass finds what is held as a turn begins.
      held.clear();
      followLocks(strands.get(i));
      followLocks(strands.get(i));
    }
  }

  /** Whether what one does may depend on where another is in its turn. */
  boolean seeEachOther() {
    return seeEachOther;
  }

  /** Turns that come to coincide might then deadlock. */
  boolean nestLocks() {
    return nestLocks;
  }

  /** Whether one may make another's turn take longer. */
  boolean delayEachOther() {
    return sleepHolding;
  }

  private void compare(Strand writer, Strand other) {
    for (int i = writer.poll.start; i < writer.poll.end; i++) {
      Journal.Entry change = writer.journal.get(i);
      for (int k = other.poll.start; change.before != change.after && k < other.poll.end; k++) {
        Journal.Entry use = other.journal.get(k);
        if (use.cell() == change.cell() && change.onlyExcludes() && use.onlyExcludes()) {
          if (!sharedLocks.contains(use.cell())) {
            sharedLocks.add(use.cell());
          }
        } else {
          seeEachOther |= use.cell() == change.cell() || use.cell() == change.joined;
        }
      }
    }
  }

  private void followLocks(Strand strand) {
    long time = strand.poll.began;
    for (int i = strand.poll.start; i < strand.poll.end; i++) {
      Journal.Entry entry = strand.journal.get(i);
      if (entry.event >= 0) {
        sleepHolding |= entry.time > time && !held.isEmpty();
        time = entry.time;
      }
      if (sharedLocks.contains(entry.cell()) && entry.before != entry.after) {
        held.remove(entry.cell());
        if (entry.enters()) {
          nestLocks |= !held.isEmpty();
          held.add(entry.cell());
        }
      }
    }
  }
}
