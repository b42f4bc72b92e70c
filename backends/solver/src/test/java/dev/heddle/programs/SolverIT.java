package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.Failure.Kind.LIVELOCK;
import static dev.heddle.programs.Solving.SOLVE;
import static dev.heddle.programs.Solving.check;
import static dev.heddle.programs.Solving.fails;
import static dev.heddle.programs.Solving.incomplete;
import static dev.heddle.programs.Solving.parallel;
import static dev.heddle.programs.Solving.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.z3.Native;
import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.ModelComparison;
import dev.heddle.Options;
import dev.heddle.RaceMode;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.z3.Z3Solver;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Verdicts of {@code strategy=SOLVE}, and its limits. */
class SolverIT {
  private static int setting;

  private static final class Cells {
    int x;
    int y;
    volatile boolean ready;
  }

  private static final class Late {
    static final int COPY = setting;
  }

  @Test
  void oneInputAndOneScheduleAreFoundAndShown() {
    Failure failure =
        fails(
            EXCEPTION,
            SOLVE,
            () -> {
              Cells cells = new Cells();
              int key = Heddle.anyInt();
              parallel(
                  () -> {
                    cells.x = key * 3;
                    cells.x = 0;
                  },
                  () -> cells.y = cells.x);
              check(cells.y != 3_703_701);
            });

    assertThat(failure.toString()).contains("1234567");
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "TSO", "PSO", "RC11"})
  void anUnmodifiedQueuePassesAnyThreeElements(MemoryModel model) {
    verified(SOLVE.withMemoryModel(model), Problem.QUEUE.scenario);
  }

  @Test
  void threadsThatWaitForGoodFail() {
    fails(
        DEADLOCK,
        SOLVE,
        () -> {
          ReentrantLock lock = new ReentrantLock();
          int key = Heddle.anyInt();
          Runnable task =
              () -> {
                lock.lock();
                if (key != 77_777) {
                  lock.unlock();
                }
              };
          parallel(task, task);
        });
    fails(
        LIVELOCK,
        SOLVE,
        () -> {
          Cells cells = new Cells();
          long key = Heddle.anyLong();
          parallel(
              () -> cells.ready = key != 1L << 40,
              () -> {
                while (!cells.ready) {
                  Thread.onSpinWait();
                }
              });
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "RC11"})
  void aSwapThatChangesNothingIsAWait(MemoryModel model) {
    verified(SOLVE.withMemoryModel(model), () -> passASpinLock(true));
    fails(LIVELOCK, SOLVE.withMemoryModel(model), () -> passASpinLock(false));
  }

  @Test
  void printingAndObservingAnEnumAreLifted() {
    Exploration result =
        verified(
            SOLVE,
            () -> {
              int index = Heddle.anyInt(0, 1);
              System.out.println("index " + index);
              Heddle.observe(Verdict.values()[index]);
            });

    assertThat(result.outcomes())
        .containsOnlyKeys(Verdict.values()[0].name(), Verdict.values()[1].name());
  }

  @Test
  void compareShowsWhatAWeakerModelAdds() {
    ModelComparison comparison =
        Heddle.compare(SOLVE, List.of(MemoryModel.SC, MemoryModel.TSO), SolverIT::storeBuffering);

    assertThat(comparison.toString()).contains("00");
    assertThat(verified(SOLVE, SolverIT::storeBuffering).outcomes()).doesNotContainKey("00");
  }

  @Test
  void aModelFileIsReadAsTheSearchReadsIt(@TempDir Path folder) throws IOException {
    Options options =
        SOLVE.withModelFile(
            Files.writeString(folder.resolve("own.model"), "acyclic po | rf | co | fr\n"));

    assertThat(verified(options, SolverIT::storeBuffering).outcomes())
        .containsOnlyKeys("01", "10", "11");
  }

  @Test
  void aLoopThatWasCutProvesNothing() {
    Scenario loop =
        () -> {
          int sum = 0;
          for (int left = Heddle.anyInt(0, 1_000) % 11; left > 0; left--) {
            sum += left;
          }
          check(sum <= 55);
        };

    assertThat(incomplete(SOLVE, loop)).contains("SolverIT.java:", "unroll=8");
    verified(SOLVE.withUnroll(10), loop);
  }

  @Test
  void whatCannotBeLiftedMattersOnlyWhereItIsReached() {
    assertThat(incomplete(SOLVE, () -> Thread.sleep(Heddle.anyInt(0, 1))))
        .contains("Thread.sleep", "SolverIT.java:");
    verified(
        SOLVE,
        () -> {
          int value = Heddle.anyInt();
          if (value * 2 == 1) {
            Thread.sleep(1);
          }
        });
    assertThat(
            fails(EXCEPTION, SOLVE, () -> assertEquals(0, Heddle.anyInt() / 2_000_000_000))
                .message())
        .contains("expected: <0>");
  }

  @Test
  void aScenarioMayBeEnteredByAHandleOrByReflection() throws ReflectiveOperationException {
    MethodHandle handle =
        MethodHandles.lookup()
            .findStatic(SolverIT.class, "overflow", MethodType.methodType(void.class));
    Method method = SolverIT.class.getDeclaredMethod("overflow");

    fails(EXCEPTION, SOLVE, () -> method.invoke(null));
    fails(
        EXCEPTION,
        SOLVE,
        () -> {
          try {
            handle.invoke();
          } catch (Throwable e) {
            throw new IllegalStateException(e);
          }
        });
  }

  @Test
  void aProofSaysThatInitialisersRanFirst() {
    Exploration result = verified(SOLVE, () -> check(Late.COPY == 0));

    assertThat(result.assumptions()).anyMatch(text -> text.contains("SolverIT$Late"));
  }

  @Test
  void theTimeLimitAndAnInterruptStopIt() {
    Scenario factoring =
        () -> {
          long first = Heddle.anyLong(2, 1L << 31);
          check(first * Heddle.anyLong(2, 1L << 31) != 2_305_843_009_213_693_951L);
        };

    assertThat(incomplete(SOLVE.withTimeLimit(Duration.ofMillis(500)), factoring))
        .contains("timeLimit");
    Thread.currentThread().interrupt();
    String reason = incomplete(SOLVE, factoring);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reason).contains("interrupted");
  }

  @Test
  void aThousandContextsLeaveNoNativeMemory() {
    verified(SOLVE, () -> check(Heddle.anyInt(0, 1) < 2));
    long before = Native.getEstimatedAllocSize();
    for (int i = 0; i < 1_000; i++) {
      Terms terms = new Terms(() -> false);
      try (Z3Solver solver = new Z3Solver(terms, Map.of(), List.of(), () -> false)) {
        assertThat(solver.satisfy(List.of(terms.equal(terms.variable(Integer.SIZE, null), i))))
            .isNotNull();
      }
    }

    assertThat(Native.getEstimatedAllocSize() - before).isLessThan(10_000_000);
  }

  @Test
  void optionsThatItCannotKeepAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Heddle.explore(SOLVE.withRaces(RaceMode.FAIL), () -> {}))
        .withMessageContaining("races=FAIL");
    assertThat(incomplete(SOLVE, () -> Heddle.assume(Heddle.anyInt() * 2 == 1)))
        .contains("dropped every execution");
  }

  static void overflow() {
    int value = Heddle.anyInt();
    check(value + 1 > value);
  }

  private static void passASpinLock(boolean releases) throws InterruptedException {
    AtomicBoolean taken = new AtomicBoolean();
    Cells cells = new Cells();
    Runnable task =
        () -> {
          while (taken.getAndSet(true)) {
            Thread.onSpinWait();
          }
          cells.x++;
          taken.set(!releases);
        };
    parallel(task, task, task);
    check(cells.x == 3);
  }

  private static void storeBuffering() throws InterruptedException {
    Cells cells = new Cells();
    int[] seen = new int[2];
    parallel(
        () -> {
          cells.x = 1;
          seen[0] = cells.y;
        },
        () -> {
          cells.y = 1;
          seen[1] = cells.x;
        });
    Heddle.observe(seen[0] + "" + seen[1]);
  }
}
