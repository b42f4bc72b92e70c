package dev.heddle.samples.libraries;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.Map;

/**
 * Guava issue 2743: one computeIfAbsent waits for another while holding a monitor that it needs.
 */
public final class CacheComputeScenario implements Scenario {
  @Override
  public void run() throws InterruptedException {
    Cache<Integer, Integer> squares = CacheBuilder.newBuilder().build();
    Map<Integer, Integer> view = squares.asMap();
    Threads.Task lookUp =
        () -> {
          int square = view.computeIfAbsent(3, side -> side * side);
          if (square != 9) {
            throw new AssertionError("3 squared came back as " + square);
          }
        };
    Threads.runTogether(lookUp, lookUp);
  }
}
