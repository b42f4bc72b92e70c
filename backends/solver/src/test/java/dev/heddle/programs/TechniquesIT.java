package dev.heddle.programs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Failure;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.solver.lift.Lifter;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.reduction.Narrowing;
import dev.heddle.internal.solver.reduction.Slice;
import dev.heddle.internal.solver.reduction.Technique;
import dev.heddle.internal.solver.term.Interval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What each technique takes out of a formula. {@link RandomProgramsIT} shows that they lose
 * nothing.
 */
class TechniquesIT {
  private static final int[] CELLS = new int[3];

  @AfterEach
  void switchBack() {
    System.clearProperty(Technique.PROPERTY);
    System.clearProperty(Technique.PROPERTY + ".cores");
  }

  @Test
  void aSliceHasNoCounterThatNobodyLooksAt() throws NoSuchMethodException {
    LiftedProgram whole = lift("countAndFlag");

    assertThat(whole.events).filteredOn(event -> event.location() != null).hasSize(6);
    assertThat(Slice.of(whole, false).events)
        .filteredOn(event -> event.location() != null)
        .hasSize(2);
  }

  @Test
  void narrowingLeavesEightBitsOfAFibonacciNumber() throws NoSuchMethodException {
    assertThat(Narrowing.of(lift("fibonacci")).values().stream().mapToInt(Interval::bits).max())
        .hasValue(8);
  }

  @Test
  void noCoreChangesAVerdict(@TempDir Path folder) throws IOException {
    System.setProperty(Technique.PROPERTY, "LAST_CORE");
    System.setProperty(Technique.PROPERTY + ".cores", folder.toString());
    Solving.verified(Solving.SOLVE, () -> Problem.fibonacci(3, 21));
    Path file;
    try (Stream<Path> files = Files.list(folder)) {
      file = files.findFirst().orElseThrow();
    }
    List<String> core = new ArrayList<>(Files.readAllLines(file));
    Collections.shuffle(core, new Random(1));

    assertThat(core).isNotEmpty();
    for (List<String> lines :
        List.of(core, core.subList(0, core.size() / 2), List.of("\0 damaged"))) {
      Files.write(file, lines);
      Solving.fails(Failure.Kind.EXCEPTION, Solving.SOLVE, () -> Problem.fibonacci(3, 20));
      Solving.verified(Solving.SOLVE, () -> Problem.fibonacci(3, 21));
    }
  }

  static void countAndFlag() throws InterruptedException {
    Solving.parallel(
        () -> {
          CELLS[0]++;
          CELLS[1] = 1;
        },
        () -> {
          CELLS[0]++;
          Solving.check(CELLS[1] == 0);
        });
  }

  static void fibonacci() throws InterruptedException {
    Problem.fibonacci(5, Integer.MAX_VALUE);
  }

  private static LiftedProgram lift(String method) throws NoSuchMethodException {
    return Lifter.lift(
        List.of(new Lifter.Start(TechniquesIT.class.getDeclaredMethod(method), List.of())),
        Settings.DEFAULTS,
        () -> false);
  }
}
