package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Verdict;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import org.junit.jupiter.api.Test;

/**
 * Heddle runs one execution for each order that matters: here, each order of taking the monitor.
 */
class Lesson03MonitorsTest {
  static final class Counter {
    private int count;

    synchronized void increment() {
      count++;
    }

    synchronized int count() {
      return count;
    }
  }

  @ExploreInterleavings
  void noSynchronizedIncrementIsLost() throws InterruptedException {
    Counter counter = new Counter();
    Threads.runTogether(counter::increment, counter::increment, counter::increment);
    assertEquals(3, counter.count());
  }

  @Test
  void threeThreadsTakeAMonitorInSixOrders() {
    Exploration exploration = Heddle.explore(this::noSynchronizedIncrementIsLost);

    assertEquals(Verdict.VERIFIED, exploration.verdict());
    assertEquals(6, exploration.executions());
  }
}
