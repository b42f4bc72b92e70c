package dev.heddle.programs;

import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Equivalence;
import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each reducing option against the plain search, with many explorations in one JVM. */
class ReductionsIT {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final int KINDS = 10;

  private static final class Run {
    final AtomicInteger[] counters = {new AtomicInteger(), new AtomicInteger()};
    final Semaphore permits = new Semaphore(0);
    final Box box = new Box();

    int perform(int instruction) {
      AtomicInteger counter = counters[instruction % 2];
      switch (instruction / 2) {
        case 0, 1 -> counter.incrementAndGet();
        case 2 -> counter.set(1);
        case 3 -> permits.release();
        case 4 -> {
          return permits.drainPermits();
        }
        case 5 -> {
          return counter.get();
        }
        case 6 -> {
          return counter.compareAndSet(1, 5) ? 1 : 0;
        }
        case 7 -> {
          synchronized (this) {
            return box.plain++;
          }
        }
        case 8 -> {
          return permits.tryAcquire() ? 1 : 0;
        }
        default -> {
          return afterAFailedAddition(counter, null);
        }
      }
      return 0;
    }
  }

  @Test
  void everyOutcomeIsKept() {
    long saved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      int[][] program = new int[3][2];
      for (int[] thread : program) {
        Arrays.setAll(thread, i -> random.nextInt(2 * KINDS));
      }
      Options plain = options().withMemoryModel(seed % 3 == 0 ? MemoryModel.TSO : MemoryModel.SC);
      Exploration expected = verified(plain, () -> run(program));
      for (Options reducing :
          List.of(
              plain.withReduce(true),
              plain.withEquivalence(Equivalence.READS_FROM),
              plain.withPreemptionBound(100))) {
        Exploration reduced = verified(reducing, () -> run(program));
        assertThat(reduced.outcomes().keySet())
            .as("%s of %s", reduced, Arrays.deepToString(program))
            .isEqualTo(expected.outcomes().keySet());
        saved += expected.executions() - reduced.executions();
      }
    }
    assertThat(saved).isPositive();
  }

  @Test
  void anAdditionThatThrewDoesNotMakeTheNextOneBlind() {
    Set<String> firsts =
        outcomes(
            options().withReduce(true),
            () -> {
              AtomicInteger counter = new AtomicInteger();
              Scenario add =
                  () -> {
                    counter.incrementAndGet();
                  };
              together(() -> Heddle.observe(afterAFailedAddition(counter, null)), add, add);
            });
    assertThat(firsts).containsExactlyInAnyOrder("0", "1", "2");
  }

  private static int afterAFailedAddition(AtomicInteger counter, AtomicInteger missing) {
    try {
      missing.incrementAndGet();
      return -1;
    } catch (NullPointerException expected) {
      return counter.getAndIncrement();
    }
  }

  private static void run(int[][] program) throws InterruptedException {
    Run run = new Run();
    int[][] results = new int[program.length][2];
    Scenario[] bodies = new Scenario[program.length];
    for (int i = 0; i < bodies.length; i++) {
      int thread = i;
      bodies[i] = () -> Arrays.setAll(results[thread], k -> run.perform(program[thread][k]));
    }
    together(bodies);
    Heddle.observe(
        Arrays.deepToString(results)
            + Arrays.toString(run.counters)
            + run.permits.availablePermits());
  }
}
