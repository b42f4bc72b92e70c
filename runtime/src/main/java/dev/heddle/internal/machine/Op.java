package dev.heddle.internal.machine;

import dev.heddle.internal.state.BoundedBy;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.Arrays;

/** A thread's next operation. Each thread has one, and fills it in anew for every step. */
public final class Op implements State {
  @BoundedBy("size")
  private Access[] accesses = {new Access(), new Access(), new Access()};

  private int size;
  boolean buffered;
  boolean drains;
  boolean blocks;
  boolean yields;
  boolean spawns;
  boolean prefersSameThread;
  int options = 1;
  private boolean grows;
  private boolean acquires;
  private boolean releases;
  private boolean sequential;
  private boolean fence;
  private boolean freezes;

  public boolean prefersSameThread() {
    return prefersSameThread;
  }

  public boolean spawns() {
    return spawns;
  }

  public boolean yields() {
    return yields;
  }

  public Op clear() {
    size = 0;
    buffered = false;
    drains = false;
    blocks = false;
    yields = false;
    spawns = false;
    prefersSameThread = false;
    options = 1;
    grows = false;
    fence = false;
    freezes = false;
    return order(true, true, true);
  }

  @Override
  public void reset() {
    clear();
  }

  /** Takes over what the other does and how it is ordered, but none of its hints. */
  public Op copy(Op other) {
    clear().order(other.acquires, other.releases, other.sequential);
    drains = other.drains;
    blocks = other.blocks;
    options = other.options;
    fence = other.fence;
    freezes = other.freezes;
    for (int i = 0; i < other.size; i++) {
      Access access = other.accesses[i];
      add(access.location, access.mode, access.low, access.high);
    }
    return this;
  }

  /** The operation waits until its thread's store buffer is empty. */
  public Op drain() {
    drains = true;
    return this;
  }

  /** The operation's writes go to its thread's store buffer. */
  public Op buffer() {
    buffered = true;
    return this;
  }

  /** The operation waits until one of its conditions holds; with none, it waits for ever. */
  public Op block() {
    blocks = true;
    return drain();
  }

  /** The operation goes on even if none of its conditions holds. */
  public Op unblock() {
    blocks = false;
    return this;
  }

  /** A hint that other threads should go first. */
  public Op giveWay() {
    yields = true;
    return this;
  }

  /** A hint that the operation starts a thread. */
  public Op spawn() {
    spawns = true;
    return drain();
  }

  /** A hint that the thread should go on, unless a race calls for another. */
  public Op preferSameThread() {
    prefersSameThread = true;
    return this;
  }

  /** How the operation is ordered, for the models that tell. Without this call, it is volatile. */
  public Op order(boolean acquiring, boolean releasing, boolean inTotalOrder) {
    acquires = acquiring;
    releases = releasing;
    sequential = inTotalOrder;
    return this;
  }

  public Op fence() {
    fence = true;
    return this;
  }

  /** The end of a constructor that set final fields. */
  public Op freeze() {
    freezes = true;
    return this;
  }

  public Op choose(int alternatives) {
    options = alternatives;
    return this;
  }

  /** A hint that a choice's later alternatives lead to more executions. */
  public Op growing(boolean laterAreLarger) {
    grows = laterAreLarger;
    return this;
  }

  public boolean grows() {
    return grows;
  }

  public Op read(int location) {
    return add(location, Access.READS, 0, 0);
  }

  public Op write(int location) {
    return add(location, Access.WRITES, 0, 0);
  }

  /** A write that learns nothing of the value that it replaces. */
  public Op store(int location) {
    return add(location, Access.WRITES | Access.STORES, 0, 0);
  }

  /** An atomic addition whose result is not used. */
  public Op addBlindly(int location) {
    return add(location, Access.WRITES | Access.ADDS, 0, 0);
  }

  /** Writes if the value lies in the range, and otherwise only reads. */
  public Op writeIf(int location, long low, long high) {
    return add(location, Access.WRITES_ON_MATCH, low, high);
  }

  /** A condition: the value lies in the range. */
  public Op until(int location, long low, long high) {
    return add(location, Access.UNBLOCKS_ON_MATCH, low, high);
  }

  /** A condition: the value is any other than this. */
  public Op untilChanged(int location, long seen) {
    return add(location, Access.UNBLOCKS_ON_MATCH | Access.MATCHES_OUTSIDE, seen, seen);
  }

  /** A condition that, if it holds, also makes the operation write. */
  public Op take(int location, long low, long high) {
    return add(location, Access.UNBLOCKS_ON_MATCH | Access.WRITES_ON_MATCH, low, high);
  }

  /** A condition on a location that the operation writes whatever lets it go on. */
  public Op untilAndWrite(int location, long low, long high) {
    return add(location, Access.UNBLOCKS_ON_MATCH | Access.WRITES, low, high);
  }

  /** Moves the start of the range that the operation waits for at this location. */
  public void moveDeadline(int location, long low) {
    for (int i = 0; i < size; i++) {
      if (accesses[i].location == location && (accesses[i].mode & Access.MATCHES_OUTSIDE) == 0) {
        accesses[i].low = low;
      }
    }
  }

  public int size() {
    return size;
  }

  public int location(int index) {
    return accesses[index].location;
  }

  public boolean writesAt(int index, long value) {
    return accesses[index].writesAt(value);
  }

  public boolean unblocksAt(int index, long value) {
    return accesses[index].unblocksAt(value);
  }

  /** Whether the access's effect, or the operation's readiness, depends on the value. */
  public boolean isConditional(int index) {
    return (accesses[index].mode & (Access.WRITES_ON_MATCH | Access.UNBLOCKS_ON_MATCH)) != 0;
  }

  /** The start of the range that a conditional access compares with. */
  public long lowestMatch(int index) {
    return accesses[index].low;
  }

  public long highestMatch(int index) {
    return accesses[index].high;
  }

  /** Whether the access can let a blocked operation go on. */
  public boolean isCondition(int index) {
    return (accesses[index].mode & Access.UNBLOCKS_ON_MATCH) != 0;
  }

  public boolean addsBlindly(int index) {
    return (accesses[index].mode & Access.ADDS) != 0;
  }

  public boolean acquires() {
    return acquires;
  }

  public boolean releases() {
    return releases;
  }

  public boolean isSequential() {
    return sequential;
  }

  public boolean isFence() {
    return fence;
  }

  public boolean freezes() {
    return freezes;
  }

  public int options() {
    return options;
  }

  public boolean isStore(int index) {
    return (accesses[index].mode & Access.STORES) != 0;
  }

  public boolean mayWrite(int index) {
    return accesses[index].mayWrite();
  }

  public boolean blocks() {
    return blocks;
  }

  public boolean drains() {
    return drains;
  }

  public boolean isBuffered() {
    return buffered;
  }

  /** Whether the operation could go on, given these values. */
  public boolean isReady(Memory memory) {
    if (!blocks) {
      return true;
    }
    for (int i = 0; i < size; i++) {
      if (accesses[i].unblocksAt(memory.value(accesses[i].location))) {
        return true;
      }
    }
    return false;
  }

  Access access(int index) {
    return accesses[index];
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor
        .value(size)
        .value(options)
        .value(buffered)
        .value(drains)
        .value(blocks)
        .value(prefersSameThread);
    visitor
        .value(acquires)
        .value(releases)
        .value(sequential)
        .value(fence)
        .value(freezes)
        .history(yields)
        .history(spawns)
        .history(grows);
    for (int i = 0; i < size; i++) {
      visitor
          .location(accesses[i].location)
          .value(accesses[i].mode)
          .content(accesses[i].location, accesses[i].low)
          .content(accesses[i].location, accesses[i].high);
    }
  }

  private Op add(int location, int mode, long low, long high) {
    if (size == accesses.length) {
      accesses = Arrays.copyOf(accesses, size * 2);
      for (int i = size; i < accesses.length; i++) {
        accesses[i] = new Access();
      }
    }
    accesses[size++].set(location, mode, low, high);
    return this;
  }
}
