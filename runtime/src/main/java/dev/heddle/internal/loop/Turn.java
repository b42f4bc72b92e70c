package dev.heddle.internal.loop;

import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.loop.record.HiddenAccessLog;
import dev.heddle.internal.loop.record.Journal;
import dev.heddle.internal.primitive.allocation.Allocations;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.state.History;

/** One run of a loop, and what its thread's state was when the current turn began. */
@History
public final class Turn {
  public final int site;

  /** A digest of the local variables that the loop changes and depends on. */
  long locals;

  /** The turns in a row that began with the same locals, since the thread last waited. */
  int repeats;

  int journalStart;
  int objectsMade;
  int effects;
  int outputs;
  int hiddenAccesses;
  int clockReads;
  int sleeps;
  long time;
  long holds;
  int threadLocalChanges;

  /** A digest of the thread's thread-local values, or 0 if none was taken since they changed. */
  long threadLocals;

  /** Whether the last turn was idle. */
  boolean wasIdle;

  /** The idle turns in a row that other threads could see, since the thread last waited. */
  int transientWrites;

  /** How long it has slept because it spins on the clock, in nanoseconds. */
  long clockSpun;

  /** Where this turn's hidden accesses start in their log, or -1 if they are not being noted. */
  int logStart = -1;

  /** A digest of the values that the last logged turn left in hidden locations. */
  long hiddenValues;

  Turn(int site) {
    this.site = site;
  }

  public int journalStart() {
    return journalStart;
  }

  void begin(Strand strand, Activity activity, HiddenAccessLog log) {
    Journal journal = Journal.of(strand);
    time = VirtualTime.of(strand).now();
    holds = journal.holds();
    journalStart = journal.mark(strand);
    objectsMade = Allocations.of(strand).objects();
    hiddenAccesses = log.count();
    threadLocalChanges = activity.threadLocalChanges();
    effects = activity.effects();
    outputs = activity.outputs();
    clockReads = activity.clockReads();
    sleeps = activity.sleeps();
  }

  /** Whether the turn has changed nothing that neither steps nor hidden accesses would show. */
  boolean hadNoUnseenEffect(Strand strand) {
    return Activity.of(strand).effects() == effects
        && Allocations.of(strand).newestHashed() < objectsMade
        && Journal.of(strand).holds() == holds;
  }

  /**
   * Whether a cell that the loop writes and restores has changed. Such a change does not wake the
   * loop at once, or two of them would wake each other for ever.
   */
  public boolean isStale(Strand strand) {
    Journal journal = Journal.of(strand);
    for (int i = journalStart; i < journal.end(); i++) {
      Journal.Entry entry = journal.get(i);
      if (entry.first() && strand.heap.memory(entry.cell()) != entry.before()) {
        return true;
      }
    }
    return false;
  }
}
