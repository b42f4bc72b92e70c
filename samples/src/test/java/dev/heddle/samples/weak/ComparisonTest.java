package dev.heddle.samples.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.ModelComparison;
import dev.heddle.Options;
import dev.heddle.Verdict;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One scenario under several models. */
class ComparisonTest {
  private static final List<MemoryModel> MODELS =
      List.of(MemoryModel.PSO, MemoryModel.SC, MemoryModel.TSO);

  @Test
  void theTableMarksWhatOnlyWeakerModelsAllow() {
    ModelComparison comparison =
        Heddle.compare(
            Options.defaults(), MODELS, () -> Heddle.observe(new Litmus().storeBuffering()));

    assertThat(comparison.toString())
        .containsPattern("outcome\\W+SC\\W+TSO\\W+PSO")
        .containsPattern("(?m)^\\W*0 0\\W+1\\W+1\\W+.*TSO")
        .containsPattern("(?m)^\\W*1 1\\W+1\\W+1\\W+1\\W*$");
  }

  @Test
  void eachModelHasItsOwnOutcomes() {
    ModelComparison comparison =
        Heddle.compare(
            Options.defaults(), MODELS, () -> Heddle.observe(new Litmus().messagePassing()));

    assertThat(comparison.explorations().values())
        .map(found -> found.outcomes().containsKey("1 0"))
        .containsExactly(false, false, true);
  }

  @Test
  void aFailureUnderOneModelDoesNotStopTheOthers() {
    ModelComparison comparison =
        Heddle.compare(
            Options.defaults(),
            MODELS,
            () -> assertNotEquals("0 0", new Litmus().storeBuffering()));

    assertThat(comparison.explorations().values())
        .map(Exploration::verdict)
        .containsExactly(Verdict.VERIFIED, Verdict.FAILED, Verdict.FAILED);
  }

  @Test
  void aRaceFreeProgramTakesAsManyExecutionsUnderEachModel() {
    Map<MemoryModel, Exploration> found =
        Heddle.compare(Options.defaults(), MODELS, () -> new Ledger().run()).explorations();

    Exploration sc = found.get(MemoryModel.SC);
    assertThat(sc.executions()).isGreaterThan(50);
    assertThat(found.values())
        .hasSize(3)
        .allSatisfy(
            each -> {
              assertThat(each.verdict()).isEqualTo(Verdict.VERIFIED);
              assertThat(each.races()).isEmpty();
              assertThat(each.executions()).isEqualTo(sc.executions());
              assertThat(each.outcomes()).isEqualTo(sc.outcomes());
            });
  }
}
