package dev.heddle.internal.sync;

import dev.heddle.internal.access.Order;
import dev.heddle.internal.access.Steps;
import dev.heddle.internal.sched.Detail;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Time;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;

/** The program's readings of virtual time. */
public final class Clocks {
  public static final long NANOS_PER_MILLI = 1_000_000;

  /**
   * A thread that sees one instant this often is taken to spin on the clock, and sleeps a little.
   */
  private static final int SPINNING = 1_000;

  private static final int STILL_SPINNING = 250;
  private static final long MAX_PAUSE_MILLIS = 3_600_000;

  private Clocks() {}

  /** Nanoseconds since the origin. */
  public static long read(Strand strand) {
    Time time = strand.execution.time;
    strand.clockReads++;
    if (strand.clockLastRead != strand.sleeps) {
      strand.clockReadsInARow = 0;
    }
    if (++strand.clockReadsInARow > SPINNING) {
      strand.newOp();
      Waits.await(strand, Verb.SLEEP, null, false, nextPause(strand));
      strand.clockReadsInARow = SPINNING - STILL_SPINNING;
    }
    strand.clockLastRead = strand.sleeps;
    if (time.anytime) {
      Detail.DEADLINES.require(strand);
      Steps.read(strand, time.clock(), Order.OPAQUE);
    }
    return time.read();
  }

  /** A reading of which the program sees only the difference from another. */
  public static long stopwatch(Strand strand) {
    Time time = strand.execution.time;
    if (time.anytime) {
      Detail.DEADLINES.require(strand);
      if (!Detail.DEADLINES.isModelled(strand)) {
        return 0;
      }
      Steps.read(strand, time.clock(), Order.OPAQUE);
    }
    return time.now();
  }

  /** It grows slowly, since a loop that only stamps its work must not see years go by. */
  private static long nextPause(Strand strand) {
    long scale = 1L + strand.clockPauses++ / 50;
    return Math.min(scale * scale, MAX_PAUSE_MILLIS) * NANOS_PER_MILLI;
  }

  /** The time from now until a moment on the wall clock, in nanoseconds. */
  public static long until(Strand strand, long epochMillis) {
    long millis = epochMillis - strand.execution.time.origin.millis();
    if (epochMillis <= 0 || millis <= 0) {
      return 0;
    }
    return millis > Long.MAX_VALUE / NANOS_PER_MILLI
        ? Waits.timed(Long.MAX_VALUE)
        : millis * NANOS_PER_MILLI - read(strand);
  }
}
