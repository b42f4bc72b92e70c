package dev.heddle.internal.search;

/**
 * The sequence that reverses one race: after the events before the first of the pair come those
 * that do not depend on it, and then the second. Matching it against a wake-up tree consumes it.
 */
final class Reversal {
  private final Trace trace;
  private final Conflicts conflicts;
  private final Ints sequence = new Ints();
  private long id;
  private int start;
  private int scanned;
  private int head;

  Reversal(Machine machine) {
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
    trace.event(first).dependentIn = id;
    conflicts.after(first);
  }

  /** Sorts the events before this index into dependents and members of the sequence. */
  void scanTo(int end) {
    for (int last = Math.min(end, trace.length()); scanned < last; scanned++) {
      Event event = trace.event(scanned);
      if (event.idle || anyDepends(event.firstPredecessor, event.endPredecessor)) {
        event.dependentIn = id;
      } else {
        event.waitingIn = id;
        sequence.add(scanned);
      }
    }
  }

  boolean depends(int event) {
    return trace.event(event).dependentIn == id;
  }

  boolean anyCauseDepends(Event event) {
    return anyDepends(event.firstPredecessor, event.endCauses);
  }

  /** What the access would find in memory at the end of the sequence. */
  long valueFor(Access access) {
    long value = access.before;
    for (int i = access.previousWrite; i >= 0 && depends(trace.access(i).event); ) {
      value = trace.access(i).before;
      i = trace.access(i).previousWrite;
    }
    return value;
  }

  /** Ends the sequence with a copy of an event, as it would be there. The caller discards it. */
  Event finish(Event second, long action) {
    Event copy = trace.open(action);
    copy.options = second.options;
    copy.waitingIn = id;
    for (int i = second.firstPredecessor; i < second.endCauses; i++) {
      trace.addCause(copy, trace.predecessor(i));
    }
    for (int i = second.firstAccess; i < second.endAccess; i++) {
      Access access = trace.access(i);
      Access again = trace.addAccess(copy, access, valueFor(access));
      again.shield = access.shield;
      again.group = access.group;
      again.after = access.after;
    }
    sequence.add(trace.size() - 1);
    return copy;
  }

  int start() {
    return start;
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
    at(place).waitingIn = 0;
    while (head < sequence.size() && at(head).waitingIn != id) {
      head++;
    }
  }

  private int placeOf(Move move) {
    for (int i = head; i < sequence.size(); i++) {
      Event event = at(i);
      if (Action.sameActor(event.action, move.action) && event.waitingIn == id) {
        return i;
      }
    }
    return -1;
  }

  private boolean isInitial(int place, Move move) {
    Event event = at(place);
    if (event.action != move.action) {
      return false;
    }
    for (int i = event.firstPredecessor; i < event.endPredecessor; i++) {
      if (trace.event(trace.predecessor(i)).waitingIn == id) {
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
      Event event = at(i);
      if (event.waitingIn == id && conflicts.between(move, event, byName, true)) {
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
