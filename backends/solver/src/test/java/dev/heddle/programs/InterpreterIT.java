package dev.heddle.programs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.solver.lift.Lifter;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.Interpreter;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.Valuation;
import dev.heddle.internal.solver.z3.Z3Solver;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lifted code against the real JVM: as the interpreter runs it, and as Z3 reads it. */
class InterpreterIT {
  private static final int METHODS = 150;
  private static final long[] EDGES = {
    0, 1, -1, 2, 31, 32, 64, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE
  };

  @Test
  void randomMethodsGiveWhatTheJvmGives(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(folder.resolve("Made.java"), new RandomMethods(1).source(METHODS));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-nowarn",
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    Random random = new Random(2);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Class<?> made = loader.loadClass("Made");
      for (int i = 0; i < METHODS; i++) {
        LiftedProgram program =
            Lifter.lift(
                List.of(new Lifter.Start(made.getMethod("lifted" + i), List.of())),
                Settings.DEFAULTS,
                () -> false);
        Method real = made.getMethod("compute" + i, int.class, int.class, long.class);
        for (int round = 0; round < 30; round++) {
          long[] inputs = {(int) input(random), (int) input(random), input(random)};
          String expected = resultOf(real, inputs);
          Map<Term, Long> given = new HashMap<>();
          for (int k = 0; k < inputs.length; k++) {
            given.put(program.inputs.get(k).value(), inputs[k]);
          }
          Valuation values = Interpreter.run(program, given::get);
          assertThat(resultOf(program, values))
              .as("%s on %s", real, Arrays.toString(inputs))
              .isEqualTo(expected);
          if (round == 0) {
            assertThatZ3Agrees(program, given, values);
          }
        }
      }
    }
  }

  private static void assertThatZ3Agrees(
      LiftedProgram program, Map<Term, Long> given, Valuation values) {
    Terms terms = program.terms;
    List<Term> conditions = new ArrayList<>(program.facts);
    given.forEach((input, value) -> conditions.add(terms.equal(input, value)));
    Term same =
        terms.equal(
            terms.asInteger(program.haltsAs(Halt.Kind.FAILS)),
            values.of(program.haltsAs(Halt.Kind.FAILS)));
    for (LiftedProgram.Observation observation : program.observations) {
      for (Term term : values.holds(observation.guard()) ? observation.terms() : List.<Term>of()) {
        same = terms.and(same, terms.equal(term, values.of(term)));
      }
    }
    conditions.add(terms.not(same));
    try (Z3Solver solver = new Z3Solver(terms, Map.of(), List.of(), () -> false)) {
      assertThat(solver.satisfy(conditions)).isNull();
    }
  }

  private static String resultOf(LiftedProgram program, Valuation values) {
    return Stream.concat(
            program.halts.stream()
                .filter(halt -> values.holds(halt.guard()))
                .map(halt -> halt.kind() + halt.reason()),
            program.observations.stream()
                .filter(each -> values.holds(each.guard()))
                .map(each -> each.text().apply(values)))
        .reduce("", String::concat);
  }

  private static String resultOf(Method real, long[] inputs) throws IllegalAccessException {
    try {
      return real.invoke(null, (int) inputs[0], (int) inputs[1], inputs[2]).toString();
    } catch (InvocationTargetException e) {
      return "FAILS";
    }
  }

  private static long input(Random random) {
    return random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextLong();
  }
}
