package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A failure comes with a schedule file, which reruns that one execution as often as you like. */
class Lesson12ReplayTest {
  @Test
  void aScheduleFailsTheSameWayInOneExecution() {
    Scenario scenario =
        () -> {
          AtomicReference<String> owner = new AtomicReference<>("nobody");
          Threads.runTogether(() -> owner.set("Ada"), () -> owner.set("Grace"));
          assertEquals("Grace", owner.get());
        };
    Failure found = Heddle.explore(scenario).failure().orElseThrow();

    Exploration replayed = Heddle.replay(found.schedule(), scenario);

    assertEquals(1, replayed.executions());
    assertTrue(replayed.failure().orElseThrow().message().contains("but was: <Ada>"));
  }
}
