package dev.heddle.samples.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import org.junit.jupiter.api.Test;

/** Whether a program has executions that SC cannot give, and whether a failure needs one. */
class RobustnessTest {
  private static final Options TSO = Litmus.under(MemoryModel.TSO);
  private static final Options PSO = Litmus.under(MemoryModel.PSO);

  @Test
  void storeBufferingIsACycleOfSourceLines() {
    Scenario scenario = () -> new Litmus().storeBuffering();

    Failure failure = Heddle.explore(TSO.withRequireRobust(true), scenario).failure().orElseThrow();

    assertThat(failure.kind()).isEqualTo(Failure.Kind.NOT_ROBUST);
    assertThat(failure.message())
        .containsSubsequence("program order", "from-read", "program order", "from-read")
        .containsPattern("step \\d+: write \\S*x.*Litmus.java:\\d+")
        .containsPattern("step \\d+: read \\S*y.*Litmus.java:\\d+");
    assertThat(Heddle.replay(failure.schedule(), scenario).failure().map(Failure::kind))
        .contains(Failure.Kind.NOT_ROBUST);
  }

  @Test
  void messagePassingIsRobustUnderTsoOnly() {
    Scenario scenario = () -> new Litmus().messagePassing();

    assertThat(Heddle.explore(TSO.withRequireRobust(true), scenario).verdict())
        .isEqualTo(Verdict.VERIFIED);
    assertThat(
            Heddle.explore(PSO.withRequireRobust(true), scenario).failure().orElseThrow().message())
        .contains("program order", "reads-from", "from-read");
  }

  @Test
  void aCycleCanRunThroughWriteOrder() {
    Scenario crossedWrites =
        () -> {
          int[] cells = new int[2];
          Threads.runTogether(() -> cells[1] = cells[0] = 1, () -> cells[0] = cells[1] = 2);
        };

    assertThat(
            Heddle.explore(PSO.withRequireRobust(true), crossedWrites)
                .failure()
                .orElseThrow()
                .message())
        .containsSubsequence("program order", "write order", "program order", "write order");
  }

  @Test
  void aWeakFailureMarksTheDelayedStoreAndWhatOvertookIt() {
    Failure failure =
        Heddle.explore(TSO, () -> assertNotEquals("0 0", new Litmus().storeBuffering()))
            .failure()
            .orElseThrow();

    assertThat(failure.message())
        .contains("needs TSO")
        .containsPattern("Litmus.java:\\d+.*delayed past step \\d+")
        .containsPattern("Litmus.java:\\d+.*read .*overtakes step \\d+");
  }

  @Test
  void noFenceHelpsAFailureThatScGives() {
    Failure failure =
        Heddle.explore(TSO, () -> assertNotEquals("1 1", new Litmus().storeBuffering()))
            .failure()
            .orElseThrow();

    assertThat(failure.message()).contains("no fence helps").doesNotContain("overtakes");
    assertThat(failure.fixes()).isEmpty();
  }

  @Test
  void noFenceHelpsATestThatAlsoFailsUnderSc() {
    Scenario scenario =
        () -> {
          boolean strict = Heddle.choose(2) == 1;
          assertNotEquals(strict ? "1 1" : "0 0", new Litmus().storeBuffering());
        };

    Failure failure = Heddle.explore(TSO, scenario).failure().orElseThrow();

    assertThat(failure.message()).contains("overtakes", "no fence helps");
    assertThat(failure.fixes()).isEmpty();
  }
}
