package dev.heddle.internal.sched;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.Cell;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Virtual time. Every execution starts at the real time at which the exploration began. */
public final class Time {
  /** The readings of the two clocks at the start. */
  public record Origin(long millis, long nanos) {
    private static final String PREFIX = "clock ";

    public static Origin now() {
      return new Origin(System.currentTimeMillis() + 1, System.nanoTime());
    }

    /** The origin that a lesson of a schedule file gives, if it gives one. */
    public static @Nullable Origin parse(String lesson) {
      if (!lesson.matches(PREFIX + "-?\\d{1,18} -?\\d{1,18}")) {
        return null;
      }
      String[] words = lesson.split(" ", -1);
      return new Origin(Long.parseLong(words[1]), Long.parseLong(words[2]));
    }

    public String asLesson() {
      return PREFIX + millis + " " + nanos;
    }
  }

  /** About 146 years. A longer timeout is none. */
  private static final long HORIZON = Long.MAX_VALUE / 2;

  public Origin origin;

  /** Whether a timeout may end at any point, which makes the clock a location like any other. */
  public final boolean anytime;

  private final Execution execution;
  private @Nullable Cell clock;
  private boolean read;
  private long[] waitStarts = new long[16];

  Time(Execution execution, Origin origin) {
    this.execution = execution;
    this.origin = origin;
    this.anytime = execution.settings.timeouts() == Settings.TimeoutMode.ANYTIME;
  }

  public Cell clock() {
    if (clock == null) {
      clock = execution.cell(Variable.CLOCK);
    }
    return clock;
  }

  public boolean isClock(Cell cell) {
    return cell == clock;
  }

  /** Nanoseconds since the origin. */
  public long now() {
    return clock == null ? 0 : clock.modelValue;
  }

  /** As {@link #now}, for the program's eyes. */
  public long read() {
    read = true;
    return now();
  }

  public boolean wasRead() {
    return read;
  }

  /** The time after a delay, or {@link Long#MAX_VALUE} for never. */
  public long after(long nanos) {
    return nanos >= HORIZON - now() ? Long.MAX_VALUE : now() + nanos;
  }

  public static String text(long nanos) {
    return nanos % 1_000_000 == 0 ? nanos / 1_000_000 + " ms" : nanos + " ns";
  }

  void reset() {
    clock = null;
    read = false;
  }

  void jumpTo(long deadline) {
    if (anytime) {
      Cell overtime = execution.cell(Variable.OVERTIME);
      execution.takeIdle(overtime, overtime.modelValue + 1, "");
    } else {
      execution.takeIdle(clock(), deadline, text(deadline - now()));
    }
  }

  void beginWait(Strand strand) {
    while (waitStarts.length <= strand.id) {
      waitStarts = Arrays.copyOf(waitStarts, 2 * waitStarts.length);
    }
    waitStarts[strand.id] = now();
  }

  /** When the strand's latest wait began. */
  long waitStart(Strand strand) {
    return waitStarts[strand.id];
  }
}
