package dev.heddle.internal.sched;

import java.util.Locale;

/** What one execution may use. Past a limit it is taken for endless, and the search stops. */
public final class Limits {
  static final int STEPS = 2_000_000;
  static final int THREADS = 2_000;
  static final long LOOP_TURNS = 500_000_000;
  static final long MEMORY = Math.min(Runtime.getRuntime().maxMemory() / 2, 2L << 30);

  private Limits() {}

  static Ending passed(long limit, String unit, Strand strand) {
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
