package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.config.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static final Race RACE =
      new Race("Account.balance", "write by main\n\tat A.java:1", "read by Thread-0");

  @Test
  void aProofHasNoWarnings() {
    Result result = result(null, List.of(), List.of());

    assertThat(Reports.verdictLine(result))
        .isEqualTo("VERIFIED under SC: 34,650 executions in 42 ms");
    assertThat(Reports.warnings(result)).isEmpty();
  }

  @Test
  void aGapIsNoProof() {
    Result result = result(null, List.of(RACE), List.of("The time limit of 30s ran out."));

    assertThat(Reports.verdictLine(result)).startsWith("INCOMPLETE under SC");
    assertThat(Reports.warnings(result))
        .isEqualTo(
            """
            Incomplete: The time limit of 30s ran out.
            Data race on Account.balance:
              write by main
                at A.java:1
              read by Thread-0\
            """);
  }

  @Test
  void aFailureNamesItsKind() {
    Result result = result(new Trace().failing("DEADLOCK", ""), List.of(), List.of("A gap."));

    assertThat(Reports.verdictLine(result)).startsWith("FAILED (DEADLOCK) under SC");
  }

  @Test
  void everyOptionOfTheModelIsNamed() {
    Settings settings =
        new Settings(
            Settings.Model.TSO,
            Duration.ofSeconds(5),
            100,
            true,
            Settings.TimeoutMode.ANYTIME,
            1,
            2,
            0,
            Settings.RaceMode.OFF,
            false,
            null);
    Duration elapsed = Duration.ofMillis(2_540);
    Result result = new Result(settings, 1, 3, 20, Map.of(), null, List.of(), List.of(), elapsed);

    assertThat(Reports.verdictLine(result))
        .isEqualTo(
            "VERIFIED under TSO (bufferBound=0, spuriousWakeups=1, timeouts=ANYTIME, processors=2):"
                + " 1 execution (3 abandoned, 20 sampled) in 2.5 s");
  }

  @Test
  void racesPastTheTenthAreCounted() {
    Result result = result(null, Collections.nCopies(12, RACE), List.of());

    assertThat(Reports.warnings(result)).hasLineCount(41).endsWith("... and 2 more data races");
  }

  private static Result result(Finding failure, List<Race> races, List<String> gaps) {
    return new Result(
        Settings.DEFAULTS, 34_650, 0, 0, Map.of(), failure, races, gaps, Duration.ofMillis(42));
  }
}
