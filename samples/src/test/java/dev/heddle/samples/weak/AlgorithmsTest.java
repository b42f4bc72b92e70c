package dev.heddle.samples.weak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.ModelComparison;
import dev.heddle.Options;
import dev.heddle.RaceMode;
import dev.heddle.Strategy;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Classic algorithms under each model. A number is a proof in that many executions. All but the
 * last three algorithms have the verdicts of Table 1 in Abdulla et al., "Stateless model checking
 * for TSO and PSO".
 */
class AlgorithmsTest {
  private static final Options OPTIONS =
      Options.defaults().withRaces(RaceMode.OFF).withAdvice(false).withStrategy(Strategy.SEARCH);

  @ParameterizedTest(name = "{0} with fences for {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # algorithm    | fences | SC    | TSO   | PSO
          DOUBLE_CHECKED | NONE   | 4     | 4     | fails
          DOUBLE_CHECKED | PSO    | 4     | 4     | 4
          DEKKER         | NONE   | 17    | fails | fails
          DEKKER         | TSO    | 17    | 17    | fails
          DEKKER         | PSO    | 17    | 17    | 21
          LAMPORT        | NONE   | 34    | fails | fails
          LAMPORT        | TSO    | 34    | 34    | fails
          LAMPORT        | PSO    | 34    | 34    | 40
          PETERSON       | NONE   | 12    | fails | fails
          PETERSON       | TSO    | 12    | 12    | fails
          PETERSON       | PSO    | 12    | 12    | 12
          SZYMANSKI      | NONE   | 473   | fails | fails
          SZYMANSKI      | TSO    | 473   | 473   | fails
          SZYMANSKI      | PSO    | 473   | 473   | 473
          LATCH          | NONE   | 8     | 8     | fails
          LATCH          | PSO    | 8     | 8     | 8
          LATCH_BOUNDED  | PSO    | 85    | 85    | 85
          PARKER         | NONE   | 17    | fails | fails
          PARKER         | PSO    | 17    | 17    | 17
          FIB_TRUE       | NONE   | 1698  | 2258  | 2258
          FIB_TRUE_JOIN  | NONE   | 141   | 175   | 175
          FIB_FALSE      | NONE   | fails | fails | fails
          FIB_FALSE_JOIN | NONE   | fails | fails | fails
          INDEXER        | NONE   | 8     | 8     | 8
          STACK_SAFE     | NONE   | 70    | 70    | 70
          STACK_UNSAFE   | NONE   | fails | fails | fails
          CHASE_LEV      | NONE   | 77    | fails | fails
          CHASE_LEV      | TSO    | 77    | 77    | fails
          CHASE_LEV      | PSO    | 77    | 77    | 77
          SEQLOCK        | NONE   | 47    | 47    | fails
          SEQLOCK        | PSO    | 47    | 47    | 47
          SPSC_RING      | NONE   | 94    | 110   | fails
          SPSC_RING      | PSO    | 94    | 110   | 110
          """)
  void hasTheKnownVerdicts(Algorithm algorithm, Fences fences, String sc, String tso, String pso) {
    ModelComparison comparison =
        Heddle.compare(
            OPTIONS,
            List.of(MemoryModel.SC, MemoryModel.TSO, MemoryModel.PSO),
            () -> algorithm.with(fences).run());

    assertThat(comparison.explorations().values())
        .as("%s", comparison)
        .map(AlgorithmsTest::cell)
        .containsExactly(sc, tso, pso);
  }

  private static String cell(Exploration exploration) {
    return switch (exploration.verdict()) {
      case VERIFIED -> String.valueOf(exploration.executions());
      case FAILED -> "fails";
      case INCOMPLETE -> exploration.incompleteReasons().toString();
    };
  }
}
