package dev.heddle.internal.search;

import java.util.function.BooleanSupplier;

/** Reverses each race of a finished execution, and hands the sequences to the search path. */
final class Races {
  private static final int EVENTS_BETWEEN_CHECKS = 256;

  private final Trace trace;
  private final Path path;
  private final Rivals rivals;
  private final Reversal reversal;
  private final Ints reversed = new Ints();

  Races(Machine machine, Path path) {
    this.trace = machine.trace();
    this.path = path;
    this.rivals = new Rivals(trace);
    this.reversal = new Reversal(machine);
  }

  /** Returns false if it gave up because time ran out. */
  boolean reverseAll(BooleanSupplier outOfTime) {
    for (int index = 0, size = trace.size(); index < size; index++) {
      if ((index + 1) % EVENTS_BETWEEN_CHECKS == 0 && outOfTime.getAsBoolean()) {
        return false;
      }
      Event event = trace.event(index);
      if (event.options > 1) {
        reverseChoice(index, event);
      } else if (event.firstAccess < event.endAccess) {
        reverseConflicts(index, event);
      }
    }
    return true;
  }

  private void reverseChoice(int index, Event event) {
    for (int option = 0; option < event.options; option++) {
      if (option != Action.option(event.action)) {
        reversal.begin(index);
        offer(event, Action.step(event.thread, option));
      }
    }
  }

  private void reverseConflicts(int index, Event event) {
    Ints candidates = rivals.of(event);
    reversed.clear();
    for (int i = candidates.size() - 1; i >= 0; i--) {
      int rival = trace.access(candidates.get(i)).event;
      reversal.begin(rival);
      reversal.scanTo(index);
      if (!reversal.anyCauseDepends(event) && !precedesReversed() && isReady(event)) {
        reversed.add(rival);
        offer(event, event.action);
      }
    }
  }

  /** Such a rival gets its turn in the execution that reverses the later one. */
  private boolean precedesReversed() {
    for (int i = 0; i < reversed.size(); i++) {
      if (reversal.depends(reversed.get(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean isReady(Event event) {
    for (int i = event.firstAccess; event.blocks && i < event.endAccess; i++) {
      if (trace.access(i).unblocksAt(reversal.valueFor(trace.access(i)))) {
        return true;
      }
    }
    return !event.blocks;
  }

  private void offer(Event second, long action) {
    if (path.keepsSequencesAt(reversal.start())) {
      reversal.scanTo(trace.length());
    }
    Event copy = reversal.finish(second, action);
    path.offer(reversal);
    trace.discard(copy);
  }
}
