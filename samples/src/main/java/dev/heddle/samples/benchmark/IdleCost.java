package dev.heddle.samples.benchmark;

import dev.heddle.Heddle;
import java.util.HashMap;
import java.util.Map;

/**
 * Times a loop over a HashMap outside any exploration. Run it without the agent, with it, and with
 * it and the argument "after", which explores that loop first.
 */
public final class IdleCost {
  private static final int ROUNDS = 30;
  private static final int OPERATIONS = 2_000_000;
  private static final int KEYS = 4_096;

  private IdleCost() {}

  public static void main(String[] args) {
    if (args.length > 0) {
      System.out.println(Heddle.explore(() -> churn(OPERATIONS / 100)));
    }
    long best = Long.MAX_VALUE;
    long sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      sum += churn(OPERATIONS);
      best = Math.min(best, System.nanoTime() - start);
    }
    System.out.printf("%.1f ns an operation (checksum %d)%n", (double) best / OPERATIONS, sum);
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
