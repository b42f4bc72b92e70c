package dev.heddle.samples.weak.races;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Unsynchronised data, and a flag that hands it over without ordering anything. */
final class Box {
  private final AtomicBoolean posted = new AtomicBoolean();
  int data;

  void write() {
    data = 42;
  }

  void read() {
    Heddle.observe(data);
  }

  void post() {
    posted.setOpaque(true);
  }

  void awaitPost() {
    while (!posted.getOpaque()) {
      Thread.onSpinWait();
    }
  }

  /** One thread writes and then sends; another receives and then reads. */
  void handOver(Threads.Task send, Threads.Task receive) throws InterruptedException {
    Threads.runTogether(
        () -> {
          write();
          send.run();
        },
        () -> {
          receive.run();
          read();
        });
  }

  /** No race in any model if the program is ordered, and just the one on {@link #data} if not. */
  static void assertRacesUnless(boolean ordered, Scenario scenario) {
    for (MemoryModel model : List.of(MemoryModel.SC, MemoryModel.TSO, MemoryModel.PSO)) {
      Exploration found = Heddle.explore(Options.defaults().withMemoryModel(model), scenario);
      assertThat(found.verdict())
          .as("%s %s", found.failure(), found.incompleteReasons())
          .isEqualTo(Verdict.VERIFIED);
      assertThat(found.outcomes()).as("the data was read").isNotEmpty();
      assertThat(found.races())
          .as("races under %s, ordered: %s", model, ordered)
          .hasSize(ordered ? 0 : 1)
          .allMatch(race -> race.location().endsWith(".data"));
    }
  }
}
