package dev.heddle.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.heddle.fixtures.Counters;
import dev.heddle.fixtures.Lifecycles;
import dev.heddle.fixtures.OutsidePool;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.testkit.engine.EngineExecutionResults;

class ExplorationTest {
  private static final DiscoverySelector ATOMIC = selectMethod(Counters.class, "atomic");
  private static final DiscoverySelector FAILING = selectClass(Lifecycles.FailsTwice.class);

  @Test
  void findsALostUpdateAndReplaysOnlyThatTest() {
    Throwable found = Engine.onlyFailure(Engine.run(selectClass(Counters.class)));
    assertThat(found.getCause()).hasMessage("expected: <2> but was: <1>");

    EngineExecutionResults replay = Engine.run(selectClass(Counters.class), replayOf(found));

    assertThat(Engine.onlyFailure(replay).getCause()).hasMessage("expected: <2> but was: <1>");
    assertThat(Engine.names(replay.testEvents().skipped()))
        .containsExactlyInAnyOrder("atomic()", "compared()");
  }

  @Test
  void aProofPrintsOneLine() {
    assertThat(outputOfPassing(ATOMIC, Map.of("heddle.memoryModel", "TSO")))
        .hasLineCount(1)
        .contains("Counters.atomic", "VERIFIED", "TSO");
  }

  @Test
  void severalModelsAreCompared() {
    assertThat(outputOfPassing(selectMethod(Counters.class, "compared"), Map.of()))
        .contains("VERIFIED under SC", "VERIFIED under TSO");
  }

  @Test
  void theOptionTestsNarrowsTheRun() {
    Engine.run(selectClass(Counters.class), Map.of("heddle.tests", "Counters#atom*"))
        .testEvents()
        .assertStatistics(tests -> tests.succeeded(1).skipped(2));
  }

  @Test
  void anIncompleteSearchPassesWithAWarning() {
    assertThat(outputOfPassing(ATOMIC, Map.of("heddle.maxExecutions", "1")))
        .contains("INCOMPLETE", "Incomplete: ");
  }

  @Test
  void requireCompleteFailsAnIncompleteSearch() {
    Map<String, String> options =
        Map.of("heddle.maxExecutions", "1", "heddle.requireComplete", "true");
    assertThat(Engine.onlyFailure(Engine.run(ATOMIC, options)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("requireComplete");
  }

  @Test
  void aNormalRunDecidesATestOfWhichNoExecutionEnded() {
    DiscoverySelector right = selectMethod(OutsidePool.class, "right");

    assertThat(Engine.onlyFailure(Engine.run(selectMethod(OutsidePool.class, "wrong"))))
        .hasMessage("expected: <1> but was: <2>");
    assertThat(outputOfPassing(right, Map.of())).contains("INCOMPLETE", "now runs normally");
    assertThat(Engine.onlyFailure(Engine.run(right, Map.of("heddle.requireComplete", "true"))))
        .hasMessageContaining("requireComplete");
  }

  @Test
  void aScheduleOfATestOutsideTheRunIsAnError() {
    Map<String, String> replay = replayOf(Engine.onlyFailure(Engine.run(FAILING)));
    assertThat(Engine.onlyFailure(Engine.run(ATOMIC, replay)))
        .hasMessageContaining("FailsTwice#test, which is not among the tests of this run");
  }

  @Test
  void aMissingScheduleIsAnError() {
    assertThat(Engine.onlyFailure(Engine.run(ATOMIC, Map.of("heddle.replay", "missing.json"))))
        .hasMessageContaining("missing.json");
  }

  private static Map<String, String> replayOf(Throwable failure) {
    MatchResult file =
        Pattern.compile("target[/\\\\]heddle[/\\\\]\\S+\\.json")
            .matcher(failure.getMessage())
            .results()
            .findFirst()
            .orElseThrow();
    return Map.of("heddle.replay", file.group());
  }

  private static String outputOfPassing(DiscoverySelector test, Map<String, String> options) {
    PrintStream original = System.out;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
    try {
      Engine.run(test, options).testEvents().assertStatistics(tests -> tests.succeeded(1));
    } finally {
      System.setOut(original);
    }
    return output.toString(StandardCharsets.UTF_8);
  }
}
