package dev.heddle.programs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.RaceMode;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.internal.solver.reduction.Technique;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solver against the search, on seeded programs. */
class RandomProgramsIT {
  private static final int KINDS = 11;

  /** Each instruction is a kind, a variable and a value. */
  private static final class Program {
    final int[][][] threads;

    Program(Random random) {
      threads = new int[2 + random.nextInt(2)][][];
      for (int i = 0; i < threads.length; i++) {
        threads[i] = new int[5 - threads.length][];
        Arrays.setAll(
            threads[i],
            at -> new int[] {random.nextInt(KINDS), random.nextInt(2), 1 + random.nextInt(2)});
      }
    }

    long run() throws InterruptedException {
      int[] plain = new int[2];
      AtomicIntegerArray atomic = new AtomicIntegerArray(2);
      int[] seen = new int[threads.length];
      Runnable[] tasks = new Runnable[threads.length];
      for (int i = 0; i < tasks.length; i++) {
        int own = i;
        tasks[i] =
            () -> {
              int digits = 0;
              for (int[] instruction : threads[own]) {
                digits = digits * 10 + perform(instruction, plain, atomic, digits);
              }
              seen[own] = digits;
            };
      }
      Solving.parallel(tasks);
      long outcome = plain[0] * 10L + atomic.get(0);
      for (int digits : seen) {
        outcome = outcome * 1_000 + digits;
      }
      return outcome;
    }

    private static int perform(
        int[] instruction, int[] plain, AtomicIntegerArray atomic, int digits) {
      int at = instruction[1];
      int value = instruction[2];
      switch (instruction[0]) {
        case 0, 1 -> plain[at] = value;
        case 2, 3 -> {
          return plain[at];
        }
        case 4 -> atomic.lazySet(at, value);
        case 5 -> {
          return atomic.get(at);
        }
        case 6 -> {
          return atomic.compareAndSet(at, digits % 10, value) ? 1 : 0;
        }
        case 7 -> {
          synchronized (plain) {
            return plain[at]++;
          }
        }
        case 8 -> plain[digits & 1] = plain[at] + value;
        case 9 -> VarHandle.fullFence();
        default -> {
          return atomic.getAndAdd(at, 1);
        }
      }
      return 0;
    }
  }

  @AfterEach
  void switchBack() {
    System.clearProperty(Technique.PROPERTY);
  }

  @ParameterizedTest
  @CsvSource({
    "SC, '', 25",
    "TSO, '', 20",
    "PSO, '', 10",
    "RC11, '', 20",
    "RA, '', 5",
    "SC, '-SLICING,-NARROWING,-TRANSACTIONS', 10",
    "SC, -TRANSACTIONS, 10",
    "SC, STEPS, 6",
    "SC, 'STEPS,-PEEPHOLE,-PATH_BALANCING,-REACHABLE_BLOCKS', 3",
    "TSO, CARESET, 5"
  })
  void bothHaveTheSameOutcomesAndAnyOfThemCanBeRun(
      MemoryModel model, String techniques, int seeds) {
    System.setProperty(Technique.PROPERTY, techniques);
    Options solve = Solving.SOLVE.withMemoryModel(model).withRaces(RaceMode.OFF);
    for (int seed = 0; seed < seeds; seed++) {
      Random random = new Random(seed * 4L + model.ordinal() + techniques.hashCode());
      Program program = new Program(random);
      Scenario observed = () -> Heddle.observe(program.run());
      Set<String> outcomes =
          Solving.verified(solve.withStrategy(Strategy.SEARCH), observed).outcomes().keySet();

      assertThat(Solving.verified(solve, observed).outcomes().keySet())
          .as("seed %d", seed)
          .isEqualTo(outcomes);
      long unwanted =
          Long.parseLong(List.copyOf(new TreeSet<>(outcomes)).get(random.nextInt(outcomes.size())));
      Solving.fails(Failure.Kind.EXCEPTION, solve, () -> Solving.check(program.run() != unwanted));
    }
  }
}
