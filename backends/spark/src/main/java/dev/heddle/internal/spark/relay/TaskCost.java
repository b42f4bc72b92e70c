package dev.heddle.internal.spark.relay;

import java.util.concurrent.TimeUnit;

/** What Spark adds to an order, from which the parent derives how long orders last. */
final class TaskCost {
  private static final long LEAST = TimeUnit.MILLISECONDS.toNanos(10);

  /** A task that took longer was waiting for something else, such as a lost executor. */
  private static final long MOST = TimeUnit.MILLISECONDS.toNanos(250);

  private long average = TimeUnit.MILLISECONDS.toNanos(25);
  private long quoted = average;

  void add(long nanos) {
    average += (Math.max(LEAST, Math.min(MOST, nanos)) - average) / 8;
  }

  /** Whether the last quote is off by more than a quarter. */
  boolean hasMoved() {
    return Math.abs(average - quoted) > quoted / 4;
  }

  long quote() {
    quoted = average;
    return quoted;
  }
}
