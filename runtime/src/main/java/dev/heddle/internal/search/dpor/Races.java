package dev.heddle.internal.search.dpor;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Event;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Trace;
import dev.heddle.internal.machine.analysis.RaceCandidates;
import java.util.function.BooleanSupplier;

/**
 * Finds each race of a finished execution, and offers its reversal: the race detection of Abdulla
 * et al., <i>Stateless Model Checking for TSO and PSO</i>, section 4.1. Beyond that, each other
 * alternative of a choice is offered as if it were a race of the step with itself.
 */
final class Races {
  /** Takes the reversals. */
  interface Sink {
    /** Whether a reversal there is to hold the independent events after its race, too. */
    boolean keepsSequencesAt(int depth);

    /** Whether it has no need to be offered the other alternatives of a choice there. */
    boolean hasAlternativesAt(int depth);

    void offer(RaceReversal reversal, int second);
  }

  private static final int EVENTS_BETWEEN_CHECKS = 256;

  private final Trace trace;
  private final Sink sink;
  private final RaceCandidates raceCandidates;
  private final RaceReversal reversal;
  private final Ints reversed = new Ints();

  Races(Machine machine, Sink sink) {
    this.trace = machine.trace();
    this.sink = sink;
    this.raceCandidates = new RaceCandidates(trace);
    this.reversal = new RaceReversal(machine);
  }

  /** Returns false if it gave up because time ran out. */
  boolean reverseAll(BooleanSupplier outOfTime) {
    for (int index = 0, size = trace.size(); index < size; index++) {
      if ((index + 1) % EVENTS_BETWEEN_CHECKS == 0 && outOfTime.getAsBoolean()) {
        return false;
      }
      Event event = trace.event(index);
      if (event.options() > 1) {
        if (!sink.hasAlternativesAt(index) && !reverseChoice(index, event, outOfTime)) {
          return false;
        }
      } else if (event.firstAccess() < event.endAccess()
          && !reverseConflicts(index, event, outOfTime)) {
        return false;
      }
    }
    return true;
  }

  private boolean reverseChoice(int index, Event event, BooleanSupplier outOfTime) {
    for (int option = 0; option < event.options(); option++) {
      if ((option + 1) % EVENTS_BETWEEN_CHECKS == 0 && outOfTime.getAsBoolean()) {
        return false;
      }
      if (option != Action.option(event.action())) {
        reversal.begin(index);
        offer(index, Action.step(event.thread(), option));
      }
    }
    return true;
  }

  private boolean reverseConflicts(int index, Event event, BooleanSupplier outOfTime) {
    Ints candidates = raceCandidates.of(event);
    reversed.clear();
    for (int i = candidates.size() - 1; i >= 0; i--) {
      int earlier = trace.access(candidates.get(i)).event();
      // One wait can race with every write before it, and each race costs its whole span.
      if (index - earlier > EVENTS_BETWEEN_CHECKS && outOfTime.getAsBoolean()) {
        return false;
      }
      reversal.begin(earlier);
      reversal.scanTo(index);
      if (!reversal.anyCauseDepends(event) && !precedesReversed() && isReady(event)) {
        reversed.add(earlier);
        offer(index, event.action());
      }
    }
    return true;
  }

  /** Such a earlier gets its turn in the execution that reverses the later one. */
  private boolean precedesReversed() {
    for (int i = 0; i < reversed.size(); i++) {
      if (reversal.depends(reversed.get(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean isReady(Event event) {
    for (int i = event.firstAccess(); event.blocks() && i < event.endAccess(); i++) {
      if (trace.access(i).unblocksAt(reversal.valueFor(trace.access(i)))) {
        return true;
      }
    }
    return !event.blocks();
  }

  private void offer(int second, long action) {
    if (sink.keepsSequencesAt(reversal.start())) {
      reversal.scanTo(trace.length());
    }
    Event copy = reversal.finish(trace.event(second), action);
    sink.offer(reversal, second);
    trace.discard(copy);
  }
}
