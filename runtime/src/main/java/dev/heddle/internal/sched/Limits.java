package dev.heddle.internal.sched;

import java.util.Locale;

/** What one execution may use. Past a limit it is taken for endless, and the search stops. */
public final class Limits {
  private static final int STEPS = 2_000_000;
  private static final int THREADS = 2_000;
  private static final long LOOP_TURNS = 500_000_000;
  private static final long MEMORY = Math.min(Runtime.getRuntime().maxMemory() / 2, 2L << 30);
  private static final int TURNS_BETWEEN_YIELDS = 1 << 14;

  private final Execution execution;
  private long turns;

  Limits(Execution execution) {
    this.execution = execution;
  }

  /**
   * To be called at each turn of a loop, so that one without steps lets others run, and can end.
   */
  public void turn(Strand strand) {
    turns++;
    if ((++strand.turns & TURNS_BETWEEN_YIELDS - 1) == 0) {
      check(strand);
      strand.newOp().giveWay();
      execution.step(strand, Verb.YIELD, null);
    }
  }

  public void check(Strand strand) {
    execution.pulse++;
    long memory = execution.heap.footprint() + execution.machine.trace().footprint();
    if (execution.mustStop()) {
      execution.quit(strand, Ending.of(Ending.Kind.OUT_OF_TIME));
    } else if (execution.machine.trace().length() > STEPS) {
      execution.quit(strand, passed(STEPS, "steps", strand));
    } else if (turns > LOOP_TURNS) {
      execution.quit(strand, passed(LOOP_TURNS, "loop turns", strand));
    } else if (memory > MEMORY) {
      execution.quit(strand, passed(MEMORY >> 20, "MB of objects and steps", strand));
    }
  }

  void checkSpawn(Strand parent) {
    if (execution.strands.started().size() >= THREADS) {
      execution.quit(parent, passed(THREADS, "threads", parent));
    }
  }

  void reset() {
    turns = 0;
  }

  private static Ending passed(long limit, String unit, Strand strand) {
    return Ending.gap(
        String.format(
            Locale.ROOT,
            "One execution passed the limit of %,d %s, in thread \"%s\"%s. Is it endless?",
            limit,
            unit,
            strand.thread().getName(),
            Frames.here().describe()));
  }
}
