package dev.heddle.samples.weak.races;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.DataRace;
import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.RaceMode;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a race report holds, and the options that shape it. */
class RaceReportTest {
  private static final Options FAILING = Options.defaults().withRaces(RaceMode.FAIL);

  private static void oneWriterTwoReaders() throws InterruptedException {
    Box box = new Box();
    Threads.runTogether(() -> produce(box), () -> consume(box), () -> consume(box));
  }

  private static void produce(Box box) {
    box.write();
    box.write();
  }

  private static void consume(Box box) {
    box.read();
  }

  @Test
  void aPairOfLinesIsReportedOnceWithBothStacks() {
    Exploration found = Heddle.explore(RaceReportTest::oneWriterTwoReaders);

    assertThat(found.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(found.executions()).isEqualTo(9);
    assertThat(found.races())
        .singleElement()
        .asString()
        .contains("Box.write(Box.java:", "RaceReportTest.produce(RaceReportTest.java:")
        .contains("Box.read(Box.java:", "RaceReportTest.consume(RaceReportTest.java:");
  }

  @Test
  void anotherPairOfLinesIsAnotherRace() {
    Exploration found =
        Heddle.explore(
            () -> {
              Box box = new Box();
              Threads.runTogether(box::write, box::write, box::read);
            });

    assertThat(found.races()).hasSize(2);
  }

  @Test
  void theScheduleReplaysTheRace() {
    Scenario scenario = RaceReportTest::oneWriterTwoReaders;
    DataRace race = Heddle.explore(scenario).races().get(0);

    Exploration replayed = Heddle.replay(race.schedule().orElseThrow(), scenario);

    assertThat(replayed.executions()).isOne();
    assertThat(replayed.races()).map(DataRace::location).containsExactly(race.location());
  }

  @Test
  void failMakesARaceAFailureThatReplays() {
    Scenario scenario = RaceReportTest::oneWriterTwoReaders;
    Failure failure = Heddle.explore(FAILING, scenario).failure().orElseThrow();

    assertThat(failure.kind()).isEqualTo(Failure.Kind.DATA_RACE);
    assertThat(Heddle.replay(failure.schedule(), scenario).failure().map(Failure::kind))
        .contains(Failure.Kind.DATA_RACE);
  }

  @Test
  void offReportsNothingAndExploresAsMuch() {
    Exploration found =
        Heddle.explore(
            Options.defaults().withRaces(RaceMode.OFF), RaceReportTest::oneWriterTwoReaders);

    assertThat(found.races()).isEmpty();
    assertThat(found.executions()).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({
    "data, VERIFIED",
    "Box.data, VERIFIED",
    "dev.heddle.samples.weak.races.Box.data, VERIFIED",
    "ata, FAILED",
    "Crate.data, FAILED"
  })
  void aBenignRaceIsAcceptedByItsFieldsName(String name, Verdict verdict) {
    Exploration found =
        Heddle.explore(FAILING.withBenignRaces(name), RaceReportTest::oneWriterTwoReaders);

    assertThat(found.verdict()).isEqualTo(verdict);
  }
}
