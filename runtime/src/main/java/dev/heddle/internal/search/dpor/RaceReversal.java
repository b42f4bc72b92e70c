package dev.heddle.internal.search.dpor;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.machine.Access;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Event;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Trace;

/**
 * The sequence that reverses one race: after the events before the first of the pair come those
 * that do not depend on it, and then the second. Source-DPOR (Abdulla et al., <i>Stateless Model
 * Checking for TSO and PSO</i>, section 4.1) needs only the moves that can start it; a wake-up tree
 * takes all of it. Unlike there, the second event's accesses are worked out again from the values
 * that it would meet, so a compare-and-set may turn from a write into a read.
 *
 * <p>Matching the sequence against a wake-up tree consumes it.
 */
final class RaceReversal {
  private final Trace trace;
  private final Conflicts conflicts;
  private final Ints sequence = new Ints();

  /**
   * For each event: the id of the last reversal that holds it, or its negative if the event is
   * postponed.
   */
  private long[] marks = {};

  private long id;
  private int start;
  private int scanned;
  private int head;

  RaceReversal(Machine machine) {
    trace = machine.trace();
    conflicts = new Conflicts(machine);
  }

  /** Begins with the event that is to be postponed. */
  void begin(int first) {
    id++;
    start = first;
    scanned = first + 1;
    head = 0;
    sequence.clear();
    if (marks.length <= trace.size()) {
      marks = new long[2 * trace.size()];
    }
    marks[first] = -id;
    conflicts.after(first);
  }

  /** Sorts the events before this index into dependents and members of the sequence. */
  void scanTo(int end) {
    for (int last = Math.min(end, trace.length()); scanned < last; scanned++) {
      Event event = trace.event(scanned);
      if (event.idle() || anyDepends(event.firstPredecessor(), event.endPredecessor())) {
        marks[scanned] = -id;
      } else {
        marks[scanned] = id;
        sequence.add(scanned);
      }
    }
  }

  boolean depends(int event) {
    return marks[event] == -id;
  }

  boolean anyCauseDepends(Event event) {
    return anyDepends(event.firstPredecessor(), event.endCauses());
  }

  /** What the access would find in memory at the end of the sequence. */
  long valueFor(Access access) {
    long value = access.before();
    for (int i = access.previousWrite(); i >= 0 && depends(trace.access(i).event()); ) {
      value = trace.access(i).before();
      i = trace.access(i).previousWrite();
    }
    return value;
  }

  /** Ends the sequence with a copy of an event, as it would be there. The caller discards it. */
  Event finish(Event second, long action) {
    Event copy = trace.openCopy(second, action);
    for (int i = second.firstAccess(); i < second.endAccess(); i++) {
      trace.addCopy(copy, trace.access(i), valueFor(trace.access(i)));
    }
    marks[trace.size() - 1] = id;
    sequence.add(trace.size() - 1);
    return copy;
  }

  /** Whether an event is in the sequence, and has not been matched yet. */
  boolean holds(int event) {
    return marks[event] == id;
  }

  int start() {
    return start;
  }

  /** The first event of the race. */
  Move postponed() {
    return new Move(trace, trace.event(start));
  }

  boolean isEmpty() {
    return head == sequence.size();
  }

  /** Whether some equivalent order of the sequence starts with the move. */
  boolean startsWith(Move move) {
    int place = placeOf(move);
    return place >= 0 && isInitial(place, move);
  }

  /** Whether some equivalent order of the sequence, or of an extension, starts with the move. */
  boolean mayStartWith(Move move, boolean byName) {
    int place = placeOf(move);
    return place >= 0 ? isInitial(place, move) : commutesUpTo(sequence.size(), move, byName);
  }

  /** Goes on after a move that the sequence may start with. */
  void pass(Move move) {
    int place = placeOf(move);
    if (place >= 0) {
      consume(place);
    }
    conflicts.pass(move.action);
  }

  Move removeFirst() {
    Move move = new Move(trace, at(head));
    consume(head);
    return move;
  }

  private void consume(int place) {
    marks[sequence.get(place)] = 0;
    while (head < sequence.size() && !holds(sequence.get(head))) {
      head++;
    }
  }

  private int placeOf(Move move) {
    for (int i = head; i < sequence.size(); i++) {
      if (Action.sameActor(at(i).action(), move.action) && holds(sequence.get(i))) {
        return i;
      }
    }
    return -1;
  }

  private boolean isInitial(int place, Move move) {
    Event event = at(place);
    if (event.action() != move.action) {
      return false;
    }
    for (int i = event.firstPredecessor(); i < event.endPredecessor(); i++) {
      if (holds(trace.predecessor(i))) {
        return false;
      }
    }
    // The copy at the end has only its causes on record.
    return place < sequence.size() - 1
        || place == head
        || commutesUpTo(place, new Move(trace, event), false);
  }

  private boolean commutesUpTo(int end, Move move, boolean byName) {
    for (int i = end - 1; i >= head; i--) {
      if (holds(sequence.get(i)) && conflicts.between(move, at(i), byName, this)) {
        return false;
      }
    }
    return true;
  }

  private boolean anyDepends(int first, int end) {
    for (int i = first; i < end; i++) {
      if (depends(trace.predecessor(i))) {
        return true;
      }
    }
    return false;
  }

  private Event at(int place) {
    return trace.event(sequence.get(place));
  }
}
