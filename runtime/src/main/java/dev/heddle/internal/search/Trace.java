package dev.heddle.internal.search;

/** The chronological trace of the current execution: its events and what must precede each. */
public final class Trace {
  private static final class Location {
    long name;
    int lastAccess;
    int lastWrite;
    boolean grouped;
  }

  private final Pool<Event> events = new Pool<>(Event::new);
  private final Pool<Access> accesses = new Pool<>(Access::new);
  private final Pool<Location> locations = new Pool<>(Location::new);
  private final Ints predecessors = new Ints();
  private final Clocks clocks = new Clocks(this);
  private int length;
  private boolean unsettled;

  void clear() {
    events.clear();
    accesses.clear();
    locations.clear();
    predecessors.clear();
    clocks.clear();
    length = 0;
    unsettled = false;
  }

  /**
   * Numbers a location. Equal locations must have equal names in every execution; different ones
   * should not, or the search abandons more executions.
   */
  public int newLocation(long name) {
    Location location = locations.add();
    location.name = name;
    location.lastAccess = -1;
    location.lastWrite = -1;
    return locations.size() - 1;
  }

  /**
   * Lets equal writes to a location commute, and blind additions too. It must then have no
   * conditional access, and no thread may load from it between a buffered store there and a drain.
   */
  public void letCommute(int location) {
    locations.get(location).grouped = true;
  }

  long nameOf(int location) {
    return locations.get(location).name;
  }

  public boolean commutes(int location) {
    return locations.get(location).grouped;
  }

  /** The number of events that happened. */
  public int length() {
    return length;
  }

  /** The actions that happened, in order. */
  public long[] actions() {
    long[] actions = new long[length];
    for (int i = 0; i < length; i++) {
      actions[i] = events.get(i).action;
    }
    return actions;
  }

  /** Equal for two executions that took the same steps on the same locations. */
  public long digest() {
    long digest = 0;
    for (int i = 0; i < length; i++) {
      digest = digest * 31 + Move.signature(this, events.get(i));
    }
    return digest;
  }

  /** Roughly the memory in use, in bytes. */
  public long footprint() {
    return 80L * (events.size() + accesses.size()) + 8L * (predecessors.size() + clocks.size());
  }

  /** The number of events, with the operations that were still blocked at the end. */
  int size() {
    return events.size();
  }

  Event event(int index) {
    return events.get(index);
  }

  Access access(int index) {
    return accesses.get(index);
  }

  int predecessor(int index) {
    return predecessors.get(index);
  }

  Clocks clocks() {
    return clocks;
  }

  /** Starts an event; its causes and accesses follow. */
  Event open(long action) {
    Event event = events.add();
    event.action = action;
    event.thread = Action.thread(action);
    event.options = 1;
    event.store = 0;
    event.blocks = false;
    event.idle = false;
    event.dependentIn = 0;
    event.waitingIn = 0;
    event.firstAccess = accesses.size();
    event.endAccess = accesses.size();
    event.firstPredecessor = predecessors.size();
    event.endCauses = predecessors.size();
    event.endPredecessor = predecessors.size();
    event.representative = Action.isFlush(action) ? Integer.MAX_VALUE : events.size() - 1;
    return event;
  }

  void addCause(Event event, int cause) {
    if (cause >= 0) {
      predecessors.add(cause);
      event.endCauses = predecessors.size();
      event.endPredecessor = predecessors.size();
    }
  }

  Access addAccess(Event event, Access shape, long before) {
    Access access = accesses.add();
    Location location = locations.get(shape.location);
    access.set(shape.location, shape.mode, shape.low, shape.high);
    access.event = events.size() - 1;
    access.name = location.name;
    access.before = before;
    access.wrote = shape.writesAt(before);
    access.shield = 0;
    access.forwarded = false;
    access.grouped = location.grouped;
    access.group = Groups.ALONE;
    access.previous = location.lastAccess;
    access.previousWrite = location.lastWrite;
    event.endAccess = accesses.size();
    return access;
  }

  /** Completes the open event as one that happened, and returns its index. */
  int commit(Event event) {
    for (int i = event.firstAccess; i < event.endAccess; i++) {
      Access access = accesses.get(i);
      if (access.grouped) {
        unsettled = true;
        link(i);
      } else if (!access.forwarded) {
        addConflicts(event, access);
        link(i);
      }
    }
    event.endPredecessor = predecessors.size();
    clocks.stamp(event);
    return length++;
  }

  /** Gives the last event the conflicts that depend on what it wrote, which is now in memory. */
  void settle(Memory memory) {
    if (!unsettled) {
      return;
    }
    unsettled = false;
    Event event = events.get(length - 1);
    for (int i = event.firstAccess; i < event.endAccess; i++) {
      Access access = accesses.get(i);
      if (access.grouped) {
        access.after = memory.value(access.location);
        access.group = Groups.kindOf(access);
        Groups.join(this, access);
        int first = predecessors.size();
        Groups.collectPrevious(this, access, predecessors);
        for (int k = first; k < predecessors.size(); k++) {
          predecessors.set(k, accesses.get(predecessors.get(k)).event);
        }
      }
    }
    event.endPredecessor = predecessors.size();
    clocks.stamp(event);
  }

  boolean isSettled() {
    return !unsettled;
  }

  /** Takes back the last event, which was opened but not committed. */
  void discard(Event event) {
    accesses.truncate(event.firstAccess);
    predecessors.truncate(event.firstPredecessor);
    events.truncate(events.size() - 1);
  }

  /** Shows an access to later ones. A forwarded load waits for this until its store is flushed. */
  void link(int index) {
    Access access = accesses.get(index);
    Location location = locations.get(access.location);
    access.previous = location.lastAccess;
    location.lastAccess = index;
    if (access.wrote) {
      location.lastWrite = index;
    }
  }

  private void addConflicts(Event event, Access access) {
    if (access.wrote) {
      int reader = -1;
      for (int i = access.previous; i != access.previousWrite; i = accesses.get(i).previous) {
        int read = accesses.get(i).event;
        if (events.get(read).thread != reader) {
          reader = events.get(read).thread;
          addConflict(event, read);
        }
      }
    }
    if (access.previousWrite >= 0) {
      addConflict(event, accesses.get(access.previousWrite).event);
    }
  }

  private void addConflict(Event event, int other) {
    if (events.get(other).thread != event.thread) {
      predecessors.add(other);
    }
  }
}
