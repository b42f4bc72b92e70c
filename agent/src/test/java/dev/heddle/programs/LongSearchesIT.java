package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The options that shorten, bound, sample and resume a search. */
class LongSearchesIT {
  private static int shared;

  @ParameterizedTest
  @EnumSource(names = {"SC", "TSO", "PSO"})
  void equalWritesCommuteAndStillRace(MemoryModel model) {
    Scenario[] writers = new Scenario[7];
    Arrays.fill(writers, (Scenario) () -> shared = 1);
    Exploration result =
        verified(options().withMemoryModel(model).withReduce(true), () -> together(writers));
    assertThat(result.executions()).isEqualTo(1);
    assertThat(result.races()).hasSize(1);
  }

  @Test
  void additionsCommuteOnlyIfTheirResultIsDropped() {
    Scenario blind =
        () -> {
          AtomicInteger count = new AtomicInteger();
          together(() -> count.addAndGet(1), () -> count.addAndGet(2), () -> count.addAndGet(4));
          check(count.get() == 7);
        };
    assertThat(verified(options().withReduce(true), blind).executions()).isEqualTo(1);
    assertThat(verified(options().withReduce(true), LongSearchesIT::tickets).executions())
        .isEqualTo(90);
  }

  @Test
  void aBoundFindsWhatLiesWithinItAndProvesNothingIfItCuts() {
    Scenario lostUpdate =
        () -> {
          together(() -> shared++, () -> shared++);
          check(shared == 2);
        };
    assertThat(incomplete(options().withPreemptionBound(0), lostUpdate)).contains("0 preemptions");
    fails(Failure.Kind.EXCEPTION, options().withPreemptionBound(1), lostUpdate);
    assertThat(
            verified(
                    options().withPreemptionBound(99),
                    () -> together(() -> shared = 1, () -> shared = 2))
                .executions())
        .isEqualTo(2);
  }

  @Test
  void samplingRepeatsWithItsSeedAndIsNoProof() {
    Options sampling = options().withStrategy(Strategy.SAMPLE).withMaxExecutions(40).withSeed(5);
    Exploration first = Heddle.explore(sampling, LongSearchesIT::tickets);
    assertThat(first.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(first.sampled()).isEqualTo(40);
    assertThat(Heddle.explore(sampling, LongSearchesIT::tickets).outcomes())
        .isEqualTo(first.outcomes());
  }

  @Test
  void aSearchOfLongExecutionsIsSampledAtOnce() {
    Scenario program =
        () -> {
          AtomicInteger own = new AtomicInteger();
          for (int i = 0; i < 1_000; i++) {
            own.incrementAndGet();
          }
          together(() -> shared = 1, () -> shared = 2, () -> shared = 3);
        };
    Exploration result = verified(program);
    assertThat(result.executions()).isEqualTo(6);
    assertThat(result.sampled()).isEqualTo(4);
  }

  @Test
  void aSpentBudgetSaysHowFarItGot() {
    assertThat(incomplete(options().withMaxExecutions(80), LongSearchesIT::tickets))
        .contains("after 80 executions", "Where it branches most");
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "RC11"})
  void aResumedSearchEndsAsAnUnbrokenOne(MemoryModel model, @TempDir Path folder) {
    Path file = folder.resolve("search");
    Options resuming = options().withMemoryModel(model).withCheckpoint(file).withMaxExecutions(25);
    int runs = 0;
    Exploration last;
    do {
      last = Heddle.explore(resuming, LongSearchesIT::tickets);
    } while (++runs < 9 && last.verdict() != Verdict.VERIFIED);
    assertThat(runs).isEqualTo(4);
    assertThat(last.executions()).isEqualTo(90);
    assertThat(last.outcomes()).isEqualTo(verified(LongSearchesIT::tickets).outcomes());
    assertThat(file).doesNotExist();
  }

  @Test
  void aCheckpointThatDoesNotFitIsRefusedAndKept(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("search");
    Options resuming = options().withCheckpoint(file).withMaxExecutions(5);
    incomplete(resuming, LongSearchesIT::tickets);
    assertThatThrownBy(() -> incomplete(resuming.withSeed(1), LongSearchesIT::tickets))
        .hasMessageContaining("it is for options");

    ClassLoader own = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try {
      assertThatThrownBy(() -> incomplete(resuming, LongSearchesIT::tickets))
          .hasMessageContaining("has changed");
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }

    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
    assertThatThrownBy(() -> incomplete(resuming, LongSearchesIT::tickets))
        .hasMessageContaining("cut short");
    assertThat(file).exists();
  }

  @Test
  void aCheckpointIsRefusedForOtherCapturedValues(@TempDir Path folder) {
    Options resuming = options().withCheckpoint(folder.resolve("search")).withMaxExecutions(2);
    incomplete(resuming, choosingAllBut(7));
    assertThat(incomplete(resuming, choosingAllBut(7))).contains("after 4 executions");
    assertThatThrownBy(() -> incomplete(resuming, choosingAllBut(0)))
        .hasMessageContaining("it is for values [7], not values [0]");
  }

  @Test
  void aCheckpointIsRefusedForAnotherCapturedCharacter(@TempDir Path folder) {
    Options resuming = options().withCheckpoint(folder.resolve("search")).withMaxExecutions(2);
    Function<Character, Scenario> program = bad -> () -> Programs.check(Heddle.choose(6) != bad);
    incomplete(resuming, program.apply('a'));
    assertThatThrownBy(() -> incomplete(resuming, program.apply('b')))
        .hasMessageContaining("it is for values [a], not values [b]");
  }

  @Test
  void anInterruptIsGivenAsTheReason() {
    Thread.currentThread().interrupt();
    String reason = incomplete(() -> Heddle.choose(Integer.MAX_VALUE >> 8));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reason).contains("interrupted").doesNotContain("timeLimit");
  }

  @Test
  void aHugeChoiceKeepsToTheTimeLimit() {
    Options brief = options().withTimeLimit(Duration.ofMillis(300));
    assertThat(incomplete(brief, () -> Heddle.choose(8_000_000))).contains("timeLimit");
  }

  @Test
  void manyThreadsThatNeverCompeteCanBeSampled() {
    String reason =
        incomplete(
            options().withStrategy(Strategy.SAMPLE).withMaxExecutions(8),
            () -> {
              AtomicInteger count = new AtomicInteger();
              for (int i = 0; i < 20; i++) {
                together(count::incrementAndGet);
              }
            });
    assertThat(reason).isEqualTo("The test was only sampled, until maxExecutions was reached.");
  }

  private static Scenario choosingAllBut(int bad) {
    return () -> Programs.check(Heddle.choose(6) != bad);
  }

  private static void tickets() throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Scenario customer = () -> Heddle.observe(next.getAndIncrement() + " " + next.getAndIncrement());
    together(customer, customer, customer);
  }
}
