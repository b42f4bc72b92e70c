package dev.heddle.programs;

import static dev.heddle.programs.Programs.join;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Strategy;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/**
 * Seeded loops against the long way round: the same loop with a counter, which makes no turn idle.
 * -Dseeds widens it.
 */
@SuppressWarnings({"LockNotBeforeTry", "ThreadPriorityCheck"})
class ElidedTurnsIT {
  private static final int SEEDS = Integer.getInteger("seeds", 25);
  private static final int STOP = 2;
  private static final int DATA = 3;
  private static final int LOOKS = 3;

  /** Each is an instruction's code and its operand, as two digits. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Program(int[][] loops, int[] main, int turns) {
    @Override
    public String toString() {
      return Arrays.deepToString(loops) + " " + Arrays.toString(main);
    }
  }

  private static final class Run {
    final AtomicIntegerArray cells = new AtomicIntegerArray(4);
    final ReentrantLock lock = new ReentrantLock();
    final int[] exits = new int[2];

    /** Returns what ended the turn early, or 0. */
    int turn(int[] body) throws InterruptedException {
      for (int instruction : body) {
        int operand = instruction % 10;
        switch (instruction / 10) {
          case 0 -> cells.setRelease(operand, 1);
          case 1 -> cells.setRelease(operand, 0);
          case 2 -> Thread.sleep(operand);
          case 3 -> Thread.yield();
          case 4 -> lock.lock();
          case 5 -> lock.unlock();
          default -> {
            if (cells.get(DATA) != 0) {
              return instruction;
            }
          }
        }
      }
      return 0;
    }

    int elided(int[] body) throws InterruptedException {
      int exit = 0;
      while (exit == 0 && cells.get(STOP) == 0) {
        exit = turn(body);
      }
      return exit;
    }

    int counted(int[] body, int turns) throws InterruptedException {
      int exit = 0;
      for (int i = 0; exit == 0 && cells.get(STOP) == 0; i++) {
        exit = i == turns ? -1 : turn(body);
      }
      return exit;
    }

    long look(int instruction) throws InterruptedException {
      if (instruction / 10 == 2) {
        Thread.sleep(instruction % 10 * 11L);
        return 0;
      }
      return instruction == 40 ? (lock.isLocked() ? 1 : 0) : cells.get(instruction % 2);
    }
  }

  @Test
  void spinsKeepEveryOutcome() {
    compare(false, MemoryModel.SC);
  }

  @Test
  void spinsKeepEveryOutcomeWithStoreBuffers() {
    compare(false, MemoryModel.TSO);
  }

  @Test
  void pollsKeepEveryOutcomeAndItsTime() {
    compare(true, MemoryModel.SC);
  }

  private static void compare(boolean timed, MemoryModel model) {
    Options options = options().withMemoryModel(model).withStrategy(Strategy.SEARCH);
    for (int seed = 0; seed < SEEDS; seed++) {
      Program program = generate(new Random(seed * 7919L), timed);
      Set<String> expected = outcomes(options, () -> run(program, true));
      assertThat(outcomes(options, () -> run(program, false)))
          .as("%s", program)
          .isNotEmpty()
          .isEqualTo(expected);
    }
  }

  private static void run(Program program, boolean counts) throws InterruptedException {
    Run run = new Run();
    long begin = System.nanoTime();
    Thread[] threads = new Thread[program.loops.length];
    for (int i = 0; i < threads.length; i++) {
      int[] body = program.loops[i];
      int number = i;
      threads[i] =
          start(
              () ->
                  run.exits[number] = counts ? run.counted(body, program.turns) : run.elided(body));
    }
    long seen = 1;
    for (int instruction : program.main) {
      seen = 2 * seen + run.look(instruction);
    }
    run.cells.set(STOP, 1);
    run.cells.set(DATA, 1);
    join(threads);
    if (run.exits[0] >= 0 && run.exits[1] >= 0) {
      Heddle.observe(seen + " " + Arrays.toString(run.exits) + " " + (System.nanoTime() - begin));
    }
  }

  private static Program generate(Random random, boolean timed) {
    int[][] loops = new int[timed ? 1 + random.nextInt(2) : 1][];
    for (int i = 0; i < loops.length; i++) {
      int pause = timed ? 21 + random.nextInt(9) : 30;
      int[] pair = i == 0 && random.nextInt(3) == 0 ? new int[] {40, 50} : new int[] {i, 10 + i};
      loops[i] =
          switch (random.nextInt(4)) {
            case 0 -> new int[] {pause, 60};
            case 1 -> new int[] {pair[0], pause, pair[1], 61};
            case 2 -> new int[] {60, pair[0], pair[1], pause, 61};
            default -> new int[] {pair[0], pause, pair[1], timed ? 23 : 30};
          };
    }
    int[] main = new int[LOOKS + (timed ? 2 : 0)];
    for (int i = 0; i < main.length; i++) {
      main[i] =
          timed && i % 3 == 0 ? 21 + random.nextInt(9) : new int[] {0, 0, 1, 40}[random.nextInt(4)];
    }
    return new Program(loops, main, timed ? 1_000 : LOOKS + 2);
  }
}
