package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Verdict;
import org.junit.jupiter.api.Test;

/**
 * {@code count++} is a read and then a write. A stress test rarely lands a thread between the two;
 * Heddle tries every order.
 *
 * <p>The lessons call {@code Heddle.explore} on buggy code, because it returns the failure. Under
 * {@code @ExploreInterleavings} the same code would fail the test.
 */
class Lesson01LostUpdateTest {
  static final class Counter {
    int count;
  }

  @Test
  void anIncrementCanBeLost() {
    Exploration exploration =
        Heddle.explore(
            () -> {
              Counter counter = new Counter();
              Thread other = new Thread(() -> counter.count++);
              other.start();
              counter.count++;
              other.join();
              assertEquals(2, counter.count);
            });

    assertEquals(Verdict.FAILED, exploration.verdict());
    assertTrue(exploration.failure().orElseThrow().message().contains("but was: <1>"));
  }
}
