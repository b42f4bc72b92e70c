package dev.heddle.internal.config;

import static dev.heddle.internal.config.Settings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTextTest {
  private static final Settings UNUSUAL =
      new Settings(
          Settings.Model.PSO,
          Path.of("my.model"),
          Settings.Equivalence.READS_FROM,
          Duration.ofMillis(1500),
          7,
          true,
          Settings.TimeoutMode.ANYTIME,
          1,
          6,
          2,
          0,
          Settings.RaceMode.FAIL,
          true,
          true,
          List.of("hash", "Cache.hits"),
          true,
          List.of("a.*", "b.C"),
          List.of("a.D"),
          false,
          Settings.Strategy.SAMPLE,
          Long.MIN_VALUE,
          3,
          true,
          Settings.Merging.ALWAYS,
          true,
          Path.of("saved"),
          Settings.AUTO_WORKERS,
          "local[2]",
          5,
          new TestSelection(List.of("annotated", "*IT")),
          Settings.LogLevel.DEBUG,
          Path.of("a.json"));

  @Test
  void everyComponentIsAnOption() {
    assertThat(SettingsText.ofAll(DEFAULTS).keySet())
        .containsExactlyElementsOf(
            Arrays.stream(Settings.class.getRecordComponents())
                .map(RecordComponent::getName)
                .toList());
  }

  @Test
  void printedSettingsParseBack() {
    assertThat(SettingsText.apply(DEFAULTS, SettingsText.ofAll(UNUSUAL))).isEqualTo(UNUSUAL);
    assertThat(SettingsText.apply(UNUSUAL, SettingsText.ofAll(DEFAULTS))).isEqualTo(DEFAULTS);
  }

  @Test
  void optionsNotNamedKeepTheirValues() {
    assertThat(SettingsText.apply(UNUSUAL, Map.of("memoryModel", " pso "))).isEqualTo(UNUSUAL);
  }

  @Test
  void theModelLeavesOutBudgets() {
    assertThat(SettingsText.ofModel(UNUSUAL))
        .containsOnlyKeys(
            "memoryModel",
            "modelFile",
            "equivalence",
            "timeouts",
            "spuriousWakeups",
            "processors",
            "bufferBound",
            "races",
            "requireRobust",
            "benignRaces",
            "spuriousFailures",
            "requireTermination",
            "explored",
            "opaque",
            "seed");
  }

  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "90s, PT1M30S", "2m, PT2M", "1h, PT1H", "3 d, PT72H"})
  void readsDurations(String text, Duration expected) {
    assertThat(SettingsText.apply(DEFAULTS, Map.of("timeLimit", text)).timeLimit())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"none", "999999999999d"})
  void anEndlessTimeLimitStillFitsInNanoseconds(String text) {
    assertThat(SettingsText.apply(DEFAULTS, Map.of("timeLimit", text)).timeLimit().toNanos())
        .isEqualTo(Long.MAX_VALUE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      memorymodel     | SC         | Valid options: memoryModel, modelFile
      memoryModel     | ARM        | Valid: SC, TSO, PSO, SRA, RA, RC11.
      timeLimit       | 30         | such as 30s
      timeLimit       | 0s         | positive
      timeLimit       | -1s        | positive
      maxExecutions   | 0          | from 1, or none
      requireComplete | yes        | true, false
      spuriousWakeups | -1         | from 0
      spuriousFailures| -1         | from 0
      processors      | none       | from 1.
      strategy        | DFS        | Valid: BOTH, SEARCH, SAMPLE, SOLVE.
      seed            | 1.5        | whole number
      preemptionBound | -1         | from 0, or none
      tests           | ''         | all, annotated
      log             | TRACE      | Valid: OFF, ERROR, WARN, INFO, DEBUG.
      bufferBound     | 4294967296 | from 0 to 2147483647
      """)
  void refusalsNameWhatIsValid(String name, String value, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SettingsText.apply(DEFAULTS, Map.of(name, value)))
        .withMessageContainingAll(name, advice);
  }

  @ParameterizedTest
  @CsvSource({
    "all, true",
    "annotated, false",
    "com.acme.*Test, true",
    "BankTest, true",
    "ankTest, false",
    "org.*, false",
    "BankTest#trans*, true",
    "BankTest#audits, false",
    "annotated+Bank*, true",
    "com.acme.BankTest$Inner, true",
    "com.acme.B.nkTest, false"
  })
  void testsAreSelectedByName(String tests, boolean included) {
    TestSelection selection = SettingsText.apply(DEFAULTS, Map.of("tests", tests)).tests();

    assertThat(selection.includes("com.acme.BankTest$Inner", "transfers", false))
        .isEqualTo(included);
  }

  @Test
  void readsAgentArguments() {
    assertThat(SettingsText.parseAgentArguments("memoryModel=TSO, replay=a=b.json"))
        .isEqualTo(Map.of("memoryModel", "TSO", "replay", "a=b.json"));
    assertThat(SettingsText.parseAgentArguments(null)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"TSO", "model=TSO", "races=LOUD", "races=OFF,"})
  void refusesBadAgentArguments(String arguments) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SettingsText.parseAgentArguments(arguments))
        .withMessageContaining("Valid");
  }
}
