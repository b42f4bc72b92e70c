package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.MergeMode;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Searches that a worker shares, against one JVM's. The worker runs each of these tests too, in
 * step with this JVM.
 */
class WorkersIT {
  private static final long PID = ProcessHandle.current().pid();
  private static final boolean IS_WORKER =
      System.getProperty("sun.java.command").endsWith("WorkerMain");
  private static final AtomicInteger OLDER = new AtomicInteger();

  private static int input;

  private final Options shared = options().withWorkers(2);

  /** It is not explored, so it counts executions. */
  static final class Fuse {
    private static volatile int burnt;

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread runs at a time.
    static void burn() {
      burnt++;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "PSO", "RC11"})
  void countsOutcomesAndRacesAreThoseOfOneJvm(MemoryModel model) {
    Scenario program =
        () -> {
          Box box = new Box();
          int step = 1 + Heddle.choose(2);
          Scenario body = () -> box.plain += step * OLDER.incrementAndGet();
          together(body, body, () -> together(() -> box.ordered = box.plain));
          Heddle.observe(box.plain + " " + box.ordered);
        };
    Exploration alone = verified(options().withMemoryModel(model), program);
    List<Exploration> results = new ArrayList<>();
    String warnings =
        warningsOf(() -> results.add(verified(shared.withMemoryModel(model), program)));
    assertThat(warnings).isEmpty();
    assertThat(results.get(0).executions()).isEqualTo(alone.executions());
    assertThat(results.get(0).outcomes()).isEqualTo(alone.outcomes());
    assertThat(results.get(0).races()).hasSameSizeAs(alone.races());
  }

  @ParameterizedTest
  @ValueSource(strings = {"traces", "graphs", "merging", "sampling"})
  void bothJvmsRunExecutions(String search) {
    Options options =
        switch (search) {
          case "graphs" -> shared.withMemoryModel(MemoryModel.RA);
          case "merging" -> shared.withMerge(MergeMode.ALWAYS);
          case "sampling" -> shared.withStrategy(Strategy.SAMPLE).withMaxExecutions(1_000);
          default -> shared;
        };
    Exploration result =
        Heddle.explore(
            options,
            () -> {
              boolean first = Heddle.choose(6) == 0;
              tickets(2);
              Heddle.observe(first ? 0 : PID);
            });
    assertThat(result.failure()).isEmpty();
    assertThat(result.outcomes().keySet().stream().filter(key -> key.matches("\\d+"))).hasSize(3);
  }

  @Test
  void samplesAreThoseOfOneJvm() {
    Options sampling = shared.withStrategy(Strategy.SAMPLE).withMaxExecutions(1_000);
    Exploration alone = Heddle.explore(sampling.withWorkers(1), () -> tickets(3));
    Exploration result = Heddle.explore(sampling, () -> tickets(3));
    assertThat(result.sampled()).isEqualTo(1_000);
    assertThat(result.outcomes()).isEqualTo(alone.outcomes());
  }

  @Test
  void mergingKeepsTheOutcomes() {
    Options merging = shared.withMerge(MergeMode.ALWAYS);
    assertThat(verified(merging, () -> tickets(3)).outcomes().keySet())
        .isEqualTo(verified(() -> tickets(3)).outcomes().keySet());
  }

  @Test
  void aFailureAnywhereIsReportedHereAndReplays() {
    for (int wrong = 1; wrong < 4; wrong++) {
      int choice = wrong;
      Scenario program =
          () -> {
            boolean unsafe = Heddle.choose(4) == choice;
            Box box = new Box();
            tickets(1);
            together(() -> box.plain++, () -> box.plain++);
            check(!unsafe || box.plain == 2);
          };
      assertThat(fails(EXCEPTION, shared.withStrategy(Strategy.SEARCH), program).message())
          .contains("<- passes if");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "RC11"})
  void aCheckpointCoversAllParts(MemoryModel model, @TempDir Path folder) {
    Scenario program = () -> tickets(3);
    Options saved = shared.withMemoryModel(model).withCheckpoint(folder).withMaxExecutions(500);
    List<Long> counts = new ArrayList<>();
    Exploration last = null;
    for (int workers : new int[] {1, 2, 1, 2}) {
      last = Heddle.explore(saved.withWorkers(workers), program);
      counts.add(last.executions());
    }
    assertThat(counts).containsExactly(500L, 1_000L, 1_500L, 1_680L);
    assertThat(last.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(last.outcomes()).isEqualTo(verified(program).outcomes());
  }

  @Test
  void thePartOfAWorkerThatDiesIsRunAgain() {
    if (IS_WORKER) {
      new Thread(WorkersIT::dieInMidSearch).start();
    }
    Scenario program =
        () -> {
          Fuse.burn();
          tickets(3);
        };
    Options options = shared.withOpaque(Fuse.class.getName());
    String warnings =
        warningsOf(() -> assertThat(verified(options, program).executions()).isEqualTo(1_680));
    assertThat(warnings).contains("a worker ended");
  }

  @Test
  void aTestWithAnotherInputInTheWorkerStaysHere() {
    input = IS_WORKER ? 1 : 2;
    Scenario program =
        () -> {
          int seen = input;
          tickets(2);
          check(seen > 0);
        };
    assertThat(warningsOf(() -> verified(shared, program)))
        .contains(
            "The search stayed in one JVM, since its first execution in a worker was not the same");
  }

  @Test
  void aFailureThatOnlyAWorkerHasIsNoAlarm() {
    Scenario program =
        () -> {
          boolean later = Heddle.choose(8) > 0;
          tickets(2);
          check(!later || !IS_WORKER);
        };
    String warnings =
        warningsOf(() -> assertThat(verified(shared, program).executions()).isEqualTo(8 * 90));
    assertThat(warnings).contains("an execution went another way in a worker");
  }

  @Test
  void aTestThatChangesAFileStaysHere(@TempDir Path folder) {
    Path file = folder.resolve("log");
    Scenario program =
        () -> {
          tickets(1);
          Files.writeString(file, "done");
        };
    assertThat(warningsOf(() -> Heddle.explore(shared, program)))
        .contains("stayed in one JVM, since the test changes the file");
  }

  @Test
  void aSearchThatCannotBeDividedSaysSo() {
    assertThat(warningsOf(() -> Heddle.explore(shared.withPreemptionBound(1), () -> tickets(2))))
        .contains("cannot be divided");
  }

  @Test
  void aClusterNeedsItsBackend() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Heddle.explore(options().withCluster("local[2]"), () -> {}))
        .withMessageContaining("dev.heddle:heddle-spark");
  }

  /** Three threads take so many tickets each. */
  private static void tickets(int each) throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Scenario customer =
        () -> {
          int sum = 0;
          for (int i = 0; i < each; i++) {
            sum += next.incrementAndGet();
          }
          Heddle.observe("sum " + sum);
        };
    together(customer, customer, customer);
  }

  private static void dieInMidSearch() {
    while (Fuse.burnt < 10) {
      LockSupport.parkNanos(100_000);
    }
    Runtime.getRuntime().halt(9);
  }

  private static String warningsOf(Runnable exploration) {
    PrintStream err = System.err;
    ByteArrayOutputStream warnings = new ByteArrayOutputStream();
    System.setErr(new PrintStream(warnings, true, StandardCharsets.UTF_8));
    try {
      exploration.run();
    } finally {
      System.setErr(err);
    }
    return warnings.toString(StandardCharsets.UTF_8);
  }

  /** A stack does not say which class runs an inherited test. */
  @Nested
  class Inherited {
    @Test
    void aCallUnderAnInheritedTestStaysHere() {
      assertThat(warningsOf(() -> verified(shared, () -> tickets(1))))
          .contains("a subclass inherits");
    }
  }

  @Nested
  class Heir extends Inherited {}
}
