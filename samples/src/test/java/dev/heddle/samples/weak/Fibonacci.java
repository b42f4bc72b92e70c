package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/** Two threads add each other's number to their own. Only strict alternation reaches the peak. */
final class Fibonacci implements Scenario {
  static final int PEAK = 21;
  private static final int STEPS = 3;

  private final int limit;
  private final boolean joins;
  private int left = 1;
  private int right = 1;

  Fibonacci(int limit, boolean joins) {
    this.limit = limit;
    this.joins = joins;
  }

  @Override
  public void run() throws InterruptedException {
    Thread first = Threads.start(this::growLeft);
    Thread second = Threads.start(this::growRight);
    if (joins) {
      first.join();
      second.join();
    }
    assertTrue(left <= limit && right <= limit, "over the limit");
  }

  private void growLeft() {
    for (int step = 0; step < STEPS; step++) {
      left += right;
    }
  }

  private void growRight() {
    for (int step = 0; step < STEPS; step++) {
      right += left;
    }
  }
}
