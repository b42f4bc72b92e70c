package dev.heddle.internal.scheduler;

import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.machine.Trace;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Frames;
import dev.heddle.internal.scheduler.step.Intrusion;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * When an execution has to stop: it is taken for endless, time is up, or an outside thread has
 * interfered.
 */
public final class Limits implements State {
  public static final Feature<Limits> KEY = Feature.of(Limits.class);

  private static final String ENDLESS = "Is it endless?";
  private static final int STEPS = 2_000_000;
  private static final int THREADS = 2_000;
  private static final long LOOP_TURNS = 500_000_000;
  private static final long MEMORY = Math.min(Runtime.getRuntime().maxMemory() / 2, 2L << 30);
  private static final int STEPS_BETWEEN_CHECKS = 1 << 10;
  private static final int ACCESSES_BETWEEN_CHECKS = 1 << 16;

  private final Heap heap;
  private final Trace trace;
  private long turns;
  private @Nullable Thread polled;
  @Lasting private long pulse;
  @Lasting private volatile boolean outOfTime;
  @Lasting private volatile long grace;
  @Lasting private volatile @Nullable Intrusion intrusion;

  Limits(Heap heap, Trace trace) {
    this.heap = heap;
    this.trace = trace;
  }

  public static Limits of(Strand strand) {
    return strand.shared(KEY);
  }

  /** Grows while the program does anything that is hooked. */
  public long pulse() {
    return pulse;
  }

  public void beat() {
    pulse++;
  }

  /** The program has found that a thread outside the exploration is alive. */
  public void notePolled(Thread outsider) {
    polled = outsider;
  }

  public boolean isOutOfTime() {
    return outOfTime;
  }

  /** Any thread may call this. */
  public void setOutOfTime(boolean timeIsUp) {
    outOfTime = timeIsUp;
  }

  /** The nanoseconds that do not count against the time limit. */
  public long grace() {
    return grace;
  }

  public void setGrace(long nanos) {
    grace = nanos;
  }

  public @Nullable Intrusion intrusion() {
    return intrusion;
  }

  /** Called by a thread outside the exploration, which has touched its objects. */
  public void intrude(Intrusion touch) {
    intrusion = touch;
  }

  public void countTurn() {
    turns++;
  }

  /** Counts an access that is no step. */
  public void access(Strand strand) {
    if ((++pulse & ACCESSES_BETWEEN_CHECKS - 1) == 0) {
      check(strand);
    }
  }

  /** Does not return if the execution has to stop. */
  public void check(Strand strand) {
    pulse++;
    long memory = heap.footprint() + trace.footprint();
    if ((outOfTime && !strand.scheduler().observer().mustFinish()) || intrusion != null) {
      strand.quit(cutOff(strand));
    } else if (trace.length() > STEPS) {
      strand.quit(passed(STEPS, "steps", strand));
    } else if (turns > LOOP_TURNS) {
      strand.quit(passed(LOOP_TURNS, "loop turns", strand));
    } else if (memory > MEMORY) {
      strand.quit(passed(MEMORY >> 20, "MB of objects and steps", strand));
    }
  }

  @Override
  public void reset() {
    turns = 0;
    polled = null;
    pulse++;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.history(turns).history(polled);
  }

  void step(Strand strand) {
    if ((++pulse & STEPS_BETWEEN_CHECKS - 1) == 0) {
      check(strand);
    }
  }

  void checkSpawn(Strand parent, int started) {
    if (started >= THREADS) {
      parent.quit(passed(THREADS, "threads", parent));
    }
  }

  /** Whether the execution was stopped for its length. */
  public static boolean seemsEndless(Ending ending) {
    return ending.reason().endsWith(ENDLESS);
  }

  private Ending cutOff(Strand strand) {
    String reason =
        String.format(
            Locale.ROOT, "One was cut off after %,d steps, %s", trace.length(), place(strand));
    return new Ending(Ending.Kind.OUT_OF_TIME, reason, null);
  }

  private String place(Strand strand) {
    String place =
        "in thread \"" + strand.thread().getName() + "\"" + Frames.here().describe() + ".";
    return polled == null
        ? place
        : place + " " + Intrusion.reason(polled.getName(), "the test may be waiting for it to end");
  }

  private Ending passed(long limit, String unit, Strand strand) {
    return Ending.gap(
        String.format(
            Locale.ROOT,
            "One execution passed the limit of %,d %s, %s " + ENDLESS,
            limit,
            unit,
            place(strand)));
  }
}
