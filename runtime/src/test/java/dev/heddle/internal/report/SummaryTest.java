package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.report.result.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
  void onlyAProofNamesItsAssumptionsAndInOneLine() {
    Result proof = result(null, List.of(), List.of(), "A sleep of \"a\nb\" is long.", "So is B.");

    assertThat(Reports.verdict(proof))
        .hasLineCount(2)
        .startsWith(Reports.verdictLine(proof) + "\nAssumed: A sleep")
        .endsWith("is long. So is B.");
    assertThat(Reports.verdict(result(null, List.of(), List.of()))).hasLineCount(1);
    assertThat(result(null, List.of(), List.of("A gap."), "So is B.").assumptions()).isEmpty();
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
    Result result =
        result(new ScheduleBuilder().failing("DEADLOCK", ""), List.of(), List.of("A gap."));

    assertThat(Reports.verdictLine(result)).startsWith("FAILED (DEADLOCK) under SC");
  }

  @Test
  void everyOptionOfTheModelIsNamed() {
    Settings settings =
        SettingsText.apply(
            Settings.DEFAULTS,
            SettingsText.parseAgentArguments(
                "memoryModel=TSO,timeLimit=5s,timeouts=ANYTIME,spuriousWakeups=1,processors=2,"
                    + "bufferBound=0,races=OFF,seed=3,spuriousFailures=2,requireTermination=true,"
                    + "explored=a.*+b.C,opaque=a.D"));
    Duration elapsed = Duration.ofMillis(2_540);
    Result result =
        new Result(
            settings, 1, 3, 20, 0, Map.of(), null, List.of(), List.of(), elapsed, List.of(),
            List.of());

    assertThat(Reports.verdictLine(result))
        .isEqualTo(
            "VERIFIED under TSO (bufferBound=0, spuriousWakeups=1, spuriousFailures=2,"
                + " timeouts=ANYTIME, processors=2, seed=3, requireTermination=true,"
                + " explored=a.*+b.C, opaque=a.D): 1 execution (3 abandoned, 20 sampled) in 2.5 s");
  }

  @Test
  void aRaceOfSeveralModelsIsShownOnceWithItsSchedule() {
    Race saved = RACE.savedIn(Path.of("race.json"));
    List<Result> results =
        List.of(result(null, List.of(saved), List.of()), result(null, List.of(RACE), List.of()));

    assertThat(Reports.warnings(results))
        .containsOnlyOnce("Data race")
        .endsWith("Schedule: race.json");
  }

  @Test
  void racesPastTheTenthAreCounted() {
    List<Race> races =
        IntStream.range(0, 12)
            .mapToObj(i -> new Race("f" + i, RACE.first(), RACE.second()))
            .toList();
    Result result = result(null, races, List.of());

    assertThat(Reports.warnings(result)).hasLineCount(41).endsWith("... and 2 more data races");
  }

  private static Result result(
      Finding failure, List<Race> races, List<String> gaps, String... assumptions) {
    return new Result(
        Settings.DEFAULTS,
        34_650,
        0,
        0,
        0,
        Map.of(),
        failure,
        races,
        gaps,
        Duration.ofMillis(42),
        List.of(),
        List.of(assumptions));
  }
}
