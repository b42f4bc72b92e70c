package dev.heddle.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.internal.machine.Buffering;
import dev.heddle.internal.search.merging.MergingSearch;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Merging on seeded random programs. -Dseeds and -Dinstructions widen it. */
class MergingSearchTest {
  private static final int SEEDS = Integer.getInteger("seeds", 100);
  private static final int SMALL = 8;
  private static final int MAX_INSTRUCTIONS = Integer.getInteger("instructions", 12);
  private static final long ROOMY = 1 << 26;

  /** The interpreter's state does not show that a barrier has left a buffer, so it may recur. */
  private static final int BARRIERS = MAX_INSTRUCTIONS;

  /** The interpreter's states. One in which the observed values differ is another. */
  private record States(Interpreter run, boolean exact, StateView view) implements StateSpace {
    @Override
    public void begin() {}

    @Override
    public Object suspend(Object earlier) {
      return null;
    }

    @Override
    public StateView read() {
      view.clear();
      view.fingerprint.add(run.machineState());
      return view;
    }

    @Override
    public void followOrder() {}

    @Override
    public void tellOrder(OrderListener listener) {}

    @Override
    public boolean review(boolean ranOut) {
      return true;
    }

    @Override
    public long ownerOf(int location) {
      return 0;
    }

    @Override
    public long placeOf(int location) {
      return run.machine.trace().nameOf(location);
    }

    @Override
    public long ownerOfThread(int thread) {
      return 0;
    }

    @Override
    public boolean isExact(int location) {
      return exact;
    }

    @Override
    public boolean isOfAThread(int location) {
      return false;
    }

    @Override
    public boolean isOfALibrary(int location) {
      return false;
    }

    @Override
    public boolean isRelease(int thread) {
      return false;
    }

    @Override
    public int callOf(int thread) {
      return 0;
    }

    @Override
    public boolean isResting(int thread) {
      return false;
    }

    @Override
    public void stepping(int thread) {}

    @Override
    public boolean continuesCall(int thread) {
      return false;
    }

    @Override
    public void divide(int family) {
      throw new AssertionError("there are no calls");
    }

    @Override
    public void giveUp(Obstacle why) {
      throw new AssertionError(why);
    }
  }

  static Stream<Buffering> models() {
    return DporTest.models();
  }

  /** Brute force is the judge of small programs, and the plain search of larger ones. */
  @ParameterizedTest
  @MethodSource("models")
  void keepsEveryOutcome(Buffering model) {
    int merged = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Program program = Program.random(seed, seed % 2 == 0);
      int size = program.threads().stream().mapToInt(thread -> thread.size()).sum();
      if (size <= MAX_INSTRUCTIONS) {
        Interpreter plain =
            new Interpreter(program, model, cell -> cell).exhaust(Integer.MAX_VALUE);
        Set<String> expected = size <= SMALL ? BruteForce.outcomes(program, model) : plain.outcomes;
        Interpreter roomy = search(program, model, cell -> cell, false, ROOMY);
        assertEquals(expected, roomy.outcomes, program::toString);
        if (size <= SMALL) {
          // With a full table, a larger program takes millions of executions under PSO.
          Interpreter full = search(program, model, cell -> cell, false, 1_000);
          assertEquals(expected, full.outcomes, program::toString);
        }
        assertEquals(
            expected,
            search(program, model, cell -> cell, true, ROOMY).outcomes,
            program::toString);
        assertEquals(
            expected,
            search(program, model, cell -> cell % 2, false, ROOMY).outcomes,
            program::toString);
        merged += roomy.graphs.size() < plain.graphs.size() ? 1 : 0;
      }
    }
    assertTrue(merged > SEEDS / 20, "too few programs had states to merge");
  }

  static MergingSearch searchOf(Interpreter run) {
    return new MergingSearch(run.machine, new States(run, true, new StateView()), ROOMY, BARRIERS);
  }

  private static Interpreter search(
      Program program, Buffering model, IntToLongFunction names, boolean reduces, long bytes) {
    Interpreter run = new Interpreter(program, model, names);
    run.reduces = reduces;
    boolean exact = names.applyAsLong(2) != names.applyAsLong(0);
    return run.exhaust(
        new MergingSearch(run.machine, new States(run, exact, new StateView()), bytes, BARRIERS),
        () -> {});
  }
}
