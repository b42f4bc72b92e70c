package dev.heddle.internal.primitive.wait;

import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.primitive.access.Order;
import dev.heddle.internal.primitive.access.VisibleAccesses;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.state.PerThread;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;

/** The program's readings of virtual time. */
public final class ClockReadings implements State {
  public static final long NANOS_PER_MILLI = 1_000_000;

  /**
   * A thread that sees one instant this often is taken to spin on the clock, and sleeps a little.
   */
  private static final int SPINNING = 1_000;

  private static final int STILL_SPINNING = 250;
  private static final long MAX_PAUSE_MILLIS = 3_600_000;

  private static final PerThread<ClockReadings> KEY = PerThread.of(ClockReadings::new);

  private int inARow;

  /** How often the thread had slept when it last read the clock. */
  private int sleepsThen;

  private int pauses;

  /** Nanoseconds since the origin. */
  public static long read(Strand strand) {
    VirtualTime time = VirtualTime.of(strand);
    ClockReadings own = strand.own(KEY);
    Activity activity = Activity.of(strand);
    activity.noteClockRead();
    Obstruction.noteUseOfTime(strand);
    if (own.sleepsThen != activity.sleeps()) {
      own.inARow = 0;
    }
    // No indivisible call spins on the clock, and its readings would only keep states apart.
    if (strand.call.family() == 0 && ++own.inARow > SPINNING) {
      strand.newOp();
      Waits.await(strand, Verb.SLEEP, null, false, own.nextPause());
      own.inARow = SPINNING - STILL_SPINNING;
    }
    own.sleepsThen = activity.sleeps();
    if (time.anytime) {
      Timeouts.DEADLINES.require(strand);
      VisibleAccesses.read(strand, time.clock(), Order.OPAQUE);
    }
    return time.read();
  }

  /** A reading of which the program sees only the difference from another. */
  public static long stopwatch(Strand strand) {
    VirtualTime time = VirtualTime.of(strand);
    if (time.anytime) {
      Timeouts.DEADLINES.require(strand);
      if (!Timeouts.DEADLINES.isMade(strand)) {
        return 0;
      }
      VisibleAccesses.read(strand, time.clock(), Order.OPAQUE);
    }
    return time.now();
  }

  @Override
  public void reset() {
    inARow = sleepsThen = pauses = 0;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.value(inARow).value(pauses).history(sleepsThen);
  }

  /** It grows slowly, since a loop that only stamps its work must not see years go by. */
  private long nextPause() {
    long scale = 1L + pauses++ / 50;
    return Math.min(scale * scale, MAX_PAUSE_MILLIS) * NANOS_PER_MILLI;
  }

  /** The time from now until a moment on the wall clock, in nanoseconds. */
  public static long until(Strand strand, long epochMillis) {
    long millis = epochMillis - VirtualTime.of(strand).origin().millis();
    if (epochMillis <= 0 || millis <= 0) {
      return 0;
    }
    return millis > Long.MAX_VALUE / NANOS_PER_MILLI
        ? Waits.timed(Long.MAX_VALUE)
        : millis * NANOS_PER_MILLI - read(strand);
  }
}
