package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DATA_RACE;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.RaceMode;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The marks of a report are on the steps that decide its failure. */
@SuppressWarnings("NonAtomicVolatileUpdate")
class DecidingStepsIT {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theyAreFoundAmongAnyNumberOfHarmlessRaces(int seed) {
    Random random = new Random(seed);
    int before = random.nextInt(40);
    int after = random.nextInt(seed > 6 ? 4_000 : 40);
    Scenario program =
        () -> {
          Box box = new Box();
          AtomicInteger noise = new AtomicInteger();
          Scenario body =
              () -> {
                count(noise, before);
                box.ordered++;
                count(noise, after);
              };
          together(body, body, () -> count(noise, before));
          check(box.ordered == 2);
        };
    String report =
        fails(EXCEPTION, options().withStrategy(Strategy.SAMPLE).withSeed(seed), program).message();
    assertThat(markedRows(report)).hasSize(2).allMatch(row -> row.contains("Box.ordered"));
  }

  @Test
  void theyMayLieAtBothEndsOfALongExecution() {
    Scenario program =
        () -> {
          Box box = new Box();
          Thread worker =
              start(
                  () -> {
                    count(new AtomicInteger(), 5_000);
                    box.ordered++;
                  });
          int seen = box.ordered;
          worker.join();
          check(seen == 1);
        };
    assertThat(markedRows(fails(EXCEPTION, program).message()))
        .hasSize(2)
        .allMatch(row -> row.contains("Box.ordered"));
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "TSO", "RC11"})
  void theyMayTakeALock(MemoryModel model) {
    String report =
        fails(EXCEPTION, options().withMemoryModel(model), () -> new Shop().withdrawTwice())
            .message();
    assertThat(markedRows(report)).hasSize(2).allMatch(row -> row.contains("| lock Shop"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aChoiceMayDecide(int fatal) {
    String report =
        fails(EXCEPTION, () -> together(() -> check(Heddle.choose(3) != fatal))).message();
    assertThat(markedRows(report))
        .singleElement()
        .asString()
        .contains("choose " + fatal, "with another choice");
  }

  @Test
  void theStepsOfARaceAreMarked() {
    Scenario program =
        () -> {
          Box box = new Box();
          together(() -> box.plain = 1, () -> box.plain = 2);
        };
    assertThat(markedRows(fails(DATA_RACE, options().withRaces(RaceMode.FAIL), program).message()))
        .hasSize(2)
        .allMatch(row -> row.contains("write Box.plain") && row.contains("races with step"));
  }

  @Test
  void aFailureThatNoOrderAvoidsSaysSo() {
    assertThat(fails(EXCEPTION, () -> together(() -> {}, () -> check(false))).message())
        .contains("no other order that was tried passes")
        .doesNotContain("<- ");
  }

  private static void count(AtomicInteger counter, int times) {
    for (int i = 0; i < times; i++) {
      counter.incrementAndGet();
    }
  }

  /** Each with the lines on which it goes on. */
  private static List<String> markedRows(String report) {
    return List.of(report.split("\n(?=\\d)", -1)).stream()
        .filter(row -> row.contains("<- "))
        .toList();
  }

  @Test
  void aReadIsMarkedThoughTheThreadThatWritesThereNeverRan() {
    Scenario program =
        () -> {
          Box box = new Box();
          start(() -> box.plain = 1);
          check(box.plain == 1);
        };
    assertThat(markedRows(fails(EXCEPTION, program).message()))
        .singleElement()
        .asString()
        .contains("read Box.plain = 0");
  }

  @Test
  void aReadIsToWaitForTheWriteThatItNeeds() {
    Scenario program =
        () -> {
          Box box = new Box();
          Thread writer =
              start(
                  () -> {
                    box.ordered = 1;
                    box.ordered = 2;
                  });
          int seen = box.ordered;
          writer.join();
          check(seen == 2);
        };
    assertThat(markedRows(fails(EXCEPTION, program).message()).get(1))
        .contains("write Box.ordered = 2");
  }

  @Test
  void aFailureStandsThoughTheOtherOrderGetsStuck() {
    Scenario program =
        () -> {
          Box box = new Box();
          start(() -> box.ordered = 1);
          check(box.ordered == 1);
          Pipe.open().source().read(ByteBuffer.allocate(1));
        };
    Options brief = options().withTimeLimit(Duration.ofSeconds(1));
    assertThat(fails(EXCEPTION, brief, program).schedule()).exists();
  }
}
