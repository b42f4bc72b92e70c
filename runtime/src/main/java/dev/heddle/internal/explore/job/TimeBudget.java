package dev.heddle.internal.explore.job;

import java.util.concurrent.TimeUnit;

/**
 * The time limit of a job, which runs from the first execution that counts. Up to there classes are
 * loaded, code is cold and executions are discarded, which could use up a short limit for nothing.
 */
final class TimeBudget {
  /** A first execution may never end, so the start has bounds too. */
  private static final int LIMITS_FOR_THE_START = 5;

  private static final long LONGEST_START = TimeUnit.SECONDS.toNanos(10);

  private final long limit;
  private final long longestStart;
  private long start;
  private boolean begun;

  TimeBudget(long limitNanos) {
    limit = limitNanos;
    longestStart = Math.min(LONGEST_START, Math.min(limit, LONGEST_START) * LIMITS_FOR_THE_START);
  }

  /**
   * @param elapsed the nanoseconds since the job began
   * @param counted whether an execution counts now, which a restart of the search can undo
   */
  boolean isSpent(long elapsed, boolean counted) {
    begun |= counted;
    if (!begun) {
      start = Math.min(elapsed, longestStart);
    }
    return elapsed - start >= limit;
  }
}
