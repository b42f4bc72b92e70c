package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Schedules of other releases. A program with more or fewer steps stands in for a new model. */
class MigrationIT {
  private static final int DIGITS = 20;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(ReleasedFailure.class)
  void whatReleasesWroteStillFails(ReleasedFailure failure) throws IOException {
    for (int format = 1; format <= 2; format++) {
      String name = failure + "-" + format + ".json";
      try (InputStream in = MigrationIT.class.getResourceAsStream("schedules/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
      Exploration replay = Heddle.replay(folder.resolve(name), failure.program);

      assertThat(replay.failure().orElseThrow().kind()).as(name).isEqualTo(failure.kind);
      assertThat(replay.executions()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"SC, false", "SC, true", "TSO, false", "TSO, true", "PSO, false", "RC11, true"})
  void orderAndChoicesAreKeptWhereStepsWereAddedOrDropped(MemoryModel model, boolean dropped)
      throws IOException {
    boolean weak = model != MemoryModel.SC;
    Path recorded =
        fails(
                EXCEPTION,
                options().withMemoryModel(model).withAdvice(false),
                needle(0, weak, dropped))
            .schedule();
    // No search would come upon these choices.
    String text =
        Files.readString(recorded)
            .replace("\"action\": \"choose\"", "\"action\": \"choose\", \"option\": 7");

    Exploration replay = Heddle.replay(outdated(text), needle(7, weak, !dropped));

    assertThat(replay.failure().orElseThrow().message()).contains("check failed");
    assertThat(replay.executions()).isEqualTo(1);
    Path current = Files.writeString(folder.resolve("current.json"), text);
    assertThatThrownBy(() -> Heddle.replay(current, needle(7, weak, !dropped)))
        .hasMessageContaining("Has the code changed?");
  }

  @Test
  void aSearchFindsTheFailureAmongOthers() throws IOException {
    Path file = outdated(Files.readString(fails(EXCEPTION, () -> check(false)).schedule()));

    Exploration replay =
        Heddle.replay(
            file,
            () -> {
              int choice = Heddle.choose(5);
              if (choice < 2) {
                throw new IllegalStateException();
              }
              check(choice != 4);
            });

    assertThat(replay.failure().orElseThrow().message()).contains("check failed");
    assertThat(replay.executions()).isEqualTo(1);
  }

  @Test
  void aFailureThatIsGoneGivesTheUsualAnswers() throws IOException {
    Scenario broken = () -> check(Heddle.choose(2) == 0);
    Path file = outdated(Files.readString(fails(EXCEPTION, broken).schedule()));

    assertThat(Heddle.replay(file, () -> Heddle.choose(2)).incompleteReasons())
        .singleElement()
        .asString()
        .contains("no longer fails");
    assertThatThrownBy(() -> Heddle.replay(file, () -> new Box().flag = true))
        .hasMessageContaining("Has the code changed?");
  }

  private Path outdated(String schedule) throws IOException {
    String text = schedule.replaceAll("(,\\s*)?\"steps of revision \\d+\"", "");
    assertThat(text).isNotEqualTo(schedule);
    return Files.writeString(folder.resolve("outdated.json"), text);
  }

  /** Fails for one string of digits, and then for a lost update or for two buffered stores. */
  private static Scenario needle(int digit, boolean weak, boolean noisy) {
    return () -> {
      boolean hit = true;
      for (int i = 0; i < DIGITS; i++) {
        hit &= Heddle.choose(10) == digit;
      }
      Box one = new Box();
      Box other = weak ? new Box() : one;
      int[] seen = new int[2];
      together(
          () -> seen[0] = exchange(one, other, noisy), () -> seen[1] = exchange(other, one, noisy));
      check(!hit || seen[0] + seen[1] > 0);
    };
  }

  private static int exchange(Box mine, Box theirs, boolean noisy) {
    Box noise = new Box();
    if (noisy) {
      noise.flag = true;
    }
    int before = mine == theirs ? theirs.plain : 0;
    if (noisy && mine == theirs) {
      synchronized (mine) {
        noise.flag = false;
      }
    }
    mine.plain = 1;
    return (noisy && noise.ordered > 0) || mine == theirs ? before : theirs.plain;
  }
}
