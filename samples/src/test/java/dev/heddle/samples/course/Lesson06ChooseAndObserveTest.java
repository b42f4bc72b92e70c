package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** {@code choose} explores inputs as well as schedules; {@code observe} lists what can happen. */
class Lesson06ChooseAndObserveTest {
  @Test
  void everyInputMeetsEverySchedule() {
    Exploration exploration =
        Heddle.explore(
            () -> {
              AtomicInteger value = new AtomicInteger(Heddle.choose(2));
              Threads.runTogether(() -> value.addAndGet(10), () -> value.updateAndGet(v -> 2 * v));
              Heddle.observe(value.get());
            });

    assertEquals(Verdict.VERIFIED, exploration.verdict());
    assertEquals(Set.of("10", "12", "20", "22"), exploration.outcomes().keySet());
  }
}
