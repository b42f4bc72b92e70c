package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Verdict;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** One atomic operation is safe. Two in a row are not one. */
class Lesson02AtomicsTest {
  @ExploreInterleavings
  void noAtomicIncrementIsLost() throws InterruptedException {
    AtomicInteger count = new AtomicInteger();
    Threads.runTogether(count::incrementAndGet, count::incrementAndGet, count::incrementAndGet);
    assertEquals(3, count.get());
  }

  @Test
  void checkingAndThenTakingOversells() {
    Exploration exploration =
        Heddle.explore(
            () -> {
              AtomicInteger tickets = new AtomicInteger(1);
              Threads.Task buy =
                  () -> {
                    if (tickets.get() > 0) {
                      tickets.decrementAndGet();
                    }
                  };
              Threads.runTogether(buy, buy);
              assertEquals(0, tickets.get());
            });

    assertEquals(Verdict.FAILED, exploration.verdict());
  }
}
