package dev.heddle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.TestSelection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class OptionsTest {
  private final Options defaults = Options.defaults();

  @Test
  void eachMethodSetsItsOwnOptionInACopy() {
    Options changed =
        defaults
            .withMemoryModel(MemoryModel.TSO)
            .withModelFile(Path.of("my.model"))
            .withEquivalence(Equivalence.READS_FROM)
            .withTimeLimit(Duration.ofNanos(1_000_001))
            .withMaxExecutions(5)
            .withTimeouts(TimeoutMode.ANYTIME)
            .withSpuriousWakeups(1)
            .withSpuriousFailures(6)
            .withProcessors(2)
            .withBufferBound(3)
            .withRaces(RaceMode.OFF)
            .withRequireRobust(true)
            .withRequireTermination(true)
            .withExplored("a.*", "b.C")
            .withOpaque("a.D")
            .withBenignRaces("hash", "Cache.hits")
            .withLibraryRaces(true)
            .withAdvice(false)
            .withStrategy(Strategy.SAMPLE)
            .withSeed(-7)
            .withPreemptionBound(2)
            .withReduce(true)
            .withMerge(MergeMode.ALWAYS)
            .withRequireProgress(true)
            .withCheckpoint(Path.of("saved"))
            .withWorkers(3)
            .withCluster("local[2]")
            .withUnroll(5);

    assertThat(changed.settings())
        .isEqualTo(
            new Settings(
                Settings.Model.TSO,
                Path.of("my.model").toAbsolutePath(),
                Settings.Equivalence.READS_FROM,
                Duration.ofNanos(1_000_001),
                5,
                false,
                Settings.TimeoutMode.ANYTIME,
                1,
                6,
                2,
                3,
                Settings.RaceMode.OFF,
                true,
                true,
                List.of("hash", "Cache.hits"),
                true,
                List.of("a.*", "b.C"),
                List.of("a.D"),
                false,
                Settings.Strategy.SAMPLE,
                -7,
                2,
                true,
                Settings.Merging.ALWAYS,
                true,
                Path.of("saved").toAbsolutePath(),
                3,
                "local[2]",
                5,
                TestSelection.ALL,
                Settings.LogLevel.OFF,
                null));
    assertThat(defaults.settings()).isEqualTo(Settings.DEFAULTS);
  }

  @Test
  void equalValuesGiveEqualOptions() {
    assertThat(defaults.withProcessors(4)).isEqualTo(defaults).hasSameHashCodeAs(defaults);
    assertThat(defaults.withProcessors(5)).isNotEqualTo(defaults);
  }

  @Test
  void refusesValuesOutOfRange() {
    assertThatIllegalArgumentException().isThrownBy(() -> defaults.withProcessors(0));
    assertThatIllegalArgumentException().isThrownBy(() -> defaults.withBufferBound(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> defaults.withTimeLimit(Duration.ZERO));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> defaults.withTimeLimit(Duration.ofSeconds(-1)));
  }

  @Test
  void readsSystemPropertiesOnlyWhenAsked() {
    System.setProperty("heddle.memoryModel", "PSO");
    try {
      assertThat(Options.fromSystemProperties())
          .isEqualTo(defaults.withMemoryModel(MemoryModel.PSO));
      assertThat(Options.defaults()).isEqualTo(defaults);
    } finally {
      System.clearProperty("heddle.memoryModel");
    }
  }

  @Test
  void publicEnumsMirrorTheInternalOnes() {
    assertThat(Arrays.toString(Strategy.values()))
        .isEqualTo(Arrays.toString(Settings.Strategy.values()));
    assertThat(Arrays.toString(MemoryModel.values()))
        .isEqualTo(Arrays.toString(Settings.Model.values()));
    assertThat(Arrays.toString(RaceMode.values()))
        .isEqualTo(Arrays.toString(Settings.RaceMode.values()));
    assertThat(Arrays.toString(TimeoutMode.values()))
        .isEqualTo(Arrays.toString(Settings.TimeoutMode.values()));
  }
}
