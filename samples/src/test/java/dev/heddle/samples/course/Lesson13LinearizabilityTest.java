package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Linearizability;
import dev.heddle.Verdict;
import dev.heddle.junit.ExploreInterleavings;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Name a structure's operations, and Heddle writes the scenarios and the assertions. */
class Lesson13LinearizabilityTest {
  @ExploreInterleavings
  void theConcurrentQueueActsLikeASequentialOne() {
    Linearizability.<Queue<Integer>>of(ConcurrentLinkedQueue::new)
        .against(ArrayDeque::new)
        .operation("offer", List.of(1, 2), Queue::offer)
        .operation("poll", Queue::poll)
        .check(2, 3);
  }

  @ExploreInterleavings
  void aGetAndASetAreEnoughForOneWriter() {
    counter().oneThread("increment").check(2, 3);
  }

  @Test
  void butNotForTwo() {
    Exploration exploration = Heddle.explore(() -> counter().check(2, 3));

    assertEquals(Verdict.FAILED, exploration.verdict());
  }

  private static Linearizability<AtomicInteger> counter() {
    return Linearizability.of(AtomicInteger::new)
        .operation("get", AtomicInteger::get)
        .operation(
            "increment",
            counter -> {
              int next = counter.get() + 1;
              counter.set(next);
              return next;
            });
  }
}
