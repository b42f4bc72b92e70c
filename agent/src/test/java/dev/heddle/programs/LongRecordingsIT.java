package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.DataRace;
import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Describing an execution of many deep steps keeps to the time limit. */
class LongRecordingsIT {
  private static final Options BRIEF = options().withTimeLimit(Duration.ofSeconds(6));

  /** Taking every stack needs several times as long. */
  private static final Duration GENEROUS = Duration.ofSeconds(20);

  @Test
  void aRaceAmidManyStepsIsReportedWithItsLinesAndReplays() {
    Scenario program =
        () -> {
          Box box = new Box();
          writeDeeply(150);
          together(() -> box.plain = 1, () -> box.plain = 2);
          writeDeeply(150);
        };

    DataRace race = timed(BRIEF, program).races().get(0);

    assertThat(race.toString()).containsPattern("(?s)(LongRecordingsIT.java:\\d+.*){4}");
    assertThat(Heddle.replay(race.schedule().orElseThrow(), program).failure().orElseThrow().kind())
        .isEqualTo(Failure.Kind.DATA_RACE);
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "TSO"})
  void aFailureAfterManyStepsHasTheLinesOfItsLastOnes(MemoryModel model) {
    Scenario program =
        () -> {
          writeDeeply(150);
          writeDeeply(150);
          Box box = new Box();
          together(() -> box.flag = true);
          check(!box.flag);
        };

    assertThat(timed(BRIEF.withMemoryModel(model), program).failure().orElseThrow().message())
        .containsPattern("LongRecordingsIT.java:\\d+ +\\| read Box#\\d.flag");
  }

  private static Exploration timed(Options options, Scenario program) {
    long start = System.nanoTime();
    Exploration result = Heddle.explore(options, program);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(GENEROUS);
    return result;
  }

  private static void writeDeeply(int depth) {
    if (depth > 0) {
      writeDeeply(depth - 1);
      return;
    }
    Box box = new Box();
    for (int i = 0; i < 100_000; i++) {
      box.ordered = i;
    }
  }
}
