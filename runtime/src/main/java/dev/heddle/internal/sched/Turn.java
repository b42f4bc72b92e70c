package dev.heddle.internal.sched;

/** One run of a loop, and what its thread's state was when the current turn began. */
public final class Turn {
  public final int site;

  /** A digest of the local variables that the loop changes and depends on. */
  public long locals;

  /** The turns in a row that began with the same locals, since the thread last waited. */
  public int repeats;

  public int journalStart;
  public int objectsMade;
  public int progress;
  public int outputs;
  public int hiddenAccesses;
  public int clockReads;
  public int sleeps;
  public long time;
  public long holds;
  public int threadLocalChanges;

  /** A digest of the thread's thread-local values, or 0 if none was taken since they changed. */
  public long threadLocals;

  /** Whether the last turn was idle. */
  public boolean wasIdle;

  /** The idle turns in a row that other threads could see, since the thread last waited. */
  int flickers;

  /** How long it has slept because it spins on the clock, in nanoseconds. */
  public long clockSpun;

  /** Where this turn's hidden accesses start in the probe, or -1 if they are not being noted. */
  public int probeStart = -1;

  /** A digest of the values that the last probed turn left in hidden locations. */
  public long hiddenValues;

  /** In a trial, the turns still to go. */
  public int patience;

  public Turn(int site) {
    this.site = site;
  }
}
