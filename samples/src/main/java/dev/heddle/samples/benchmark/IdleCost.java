package dev.heddle.samples.benchmark;

import dev.heddle.Heddle;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Times a loop over a HashMap outside any exploration. Run it without the agent, with it, and with
 * it and the argument "after", which explores that loop first. It prints the best round in each of
 * three periods of two seconds.
 */
public final class IdleCost {
  private static final long PERIOD = TimeUnit.SECONDS.toNanos(2);
  private static final int PERIODS = 3;
  private static final int OPERATIONS = 2_000_000;
  private static final int KEYS = 4_096;

  private IdleCost() {}

  public static void main(String[] args) {
    if (args.length > 0) {
      System.out.println(Heddle.explore(() -> churn(OPERATIONS / 100)));
    }
    for (int period = 0; period < PERIODS; period++) {
      System.out.println(measure());
    }
  }

  private static String measure() {
    long best = Long.MAX_VALUE;
    long sum = 0;
    for (long first = System.nanoTime(); System.nanoTime() - first < PERIOD; ) {
      long start = System.nanoTime();
      sum = churn(OPERATIONS);
      best = Math.min(best, System.nanoTime() - start);
    }
    return String.format(
        Locale.ROOT, "%.1f ns an operation (checksum %d)", (double) best / OPERATIONS, sum);
  }

  private static long churn(int operations) {
    Map<Integer, Integer> map = new HashMap<>();
    long sum = 0;
    for (int i = 0; i < operations; i++) {
      int key = i * 31 % KEYS;
      sum += map.getOrDefault(key, 0);
      if (map.put(key, i) != null && i % 3 == 0) {
        map.remove(key);
      }
    }
    return sum;
  }
}
