package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.search.Op;
import dev.heddle.internal.search.Pool;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a thread's recent steps read and wrote, so that a loop can tell if a turn had any effect.
 */
public final class Journal {
  /** One cell of one step. */
  public static final class Entry {
    public long before;
    public long after;
    public boolean wrote;

    /** Set when a turn is judged: whether this is the turn's first entry for a cell that counts. */
    public boolean first;

    /** Likewise: whether its cell outlasts the turn, and is not the clock. */
    public boolean counts;

    /** Likewise: whether the turn changed the cell and changed it back. */
    public boolean restored;

    /** The step's index in the trace, or -1 if it took none. */
    int event;

    Verb verb = Verb.READ;

    /** The wait set that the step joins, if any. */
    @Nullable Cell joined;

    long time;
    boolean timed;

    /** A read that the compiler is free to take out of a loop. */
    boolean plain;

    private @Nullable Cell cell;

    public Cell cell() {
      return Objects.requireNonNull(cell);
    }

    /** Whether it only enters or leaves a lock, and so cannot tell whether others came between. */
    boolean onlyExcludes() {
      return !timed
          && (enters() || verb == Verb.UNLOCK || verb == Verb.WAIT || verb == Verb.RELEASE);
    }

    boolean enters() {
      return verb == Verb.LOCK || verb == Verb.ACQUIRE;
    }
  }

  /** A turn with more accesses than this is never taken for a wait. */
  private static final int CAPACITY = 4096;

  private final Pool<Entry> entries = new Pool<>(Entry::new);
  private int dropped;
  private int settled;
  private boolean wanted;
  private long holds;

  void reset() {
    entries.clear();
    dropped = 0;
    settled = 0;
    wanted = false;
  }

  /** The position of the next entry. Entries are kept from the first call on. */
  public int mark() {
    wanted = true;
    return end();
  }

  public int end() {
    return dropped + entries.size();
  }

  public boolean reachesBackTo(int position) {
    return position >= dropped;
  }

  public Entry get(int position) {
    return entries.get(position - dropped);
  }

  /** Notes a change in how often the thread holds a lock, where no step shows that. */
  public void noteHolds(Cell lock, int change) {
    holds += change * Raw.mix(lock.location + 1L);
  }

  /** A digest of those changes, which is as before once they have been undone. */
  public long holds() {
    return holds;
  }

  /** Notes a use of a cell that takes no step, since a lock that the thread holds guards it. */
  public void noteGuarded(Cell cell, long before) {
    if (wanted) {
      add(cell, before, false).event = -1;
    }
  }

  /** Marks the latest entry. */
  public void notePlainRead() {
    if (wanted && entries.size() > 0) {
      entries.get(entries.size() - 1).plain = true;
    }
  }

  void addStep(Strand strand) {
    Execution execution = strand.execution;
    Op op = strand.op;
    for (int i = 0; i < op.size(); i++) {
      Cell cell = execution.cellAt(op.location(i));
      long value = execution.heap.view(cell);
      Entry entry = add(cell, value, op.writesAt(i, value));
      entry.event = execution.machine.trace().length() - 1;
      entry.verb = strand.verb;
      entry.joined = strand.verb == Verb.WAIT ? strand.subject : null;
      entry.time = strand.lastStepTime;
      entry.timed = strand.deadline != Waits.FOREVER || (entry.enters() && !op.blocks());
    }
  }

  /** Whether one of these entries leaves a value that lets the operation go on. */
  boolean wouldUnblock(int from, int to, Op blocked) {
    for (int i = from; i < to; i++) {
      Entry entry = get(i);
      for (int k = 0; entry.wrote && k < blocked.size(); k++) {
        if (blocked.location(k) == entry.cell().location && blocked.unblocksAt(k, entry.after)) {
          return true;
        }
      }
    }
    return false;
  }

  boolean isWanted() {
    return wanted;
  }

  private Entry add(Cell cell, long before, boolean writes) {
    Entry entry = entries.add();
    if (entry.cell != cell) {
      entry.cell = cell;
    }
    entry.before = before;
    entry.after = before;
    entry.wrote = writes;
    entry.verb = Verb.READ;
    entry.joined = null;
    entry.plain = entry.first = entry.counts = entry.restored = false;
    return entry;
  }

  /** Notes what the latest step wrote. No other thread may have run since. */
  public void settle(Heap heap) {
    for (; settled < entries.size(); settled++) {
      Entry entry = entries.get(settled);
      if (entry.wrote) {
        entry.after = heap.view(entry.cell());
      }
    }
    if (settled > CAPACITY) {
      dropped += settled;
      settled = 0;
      entries.clear();
    }
  }
}
