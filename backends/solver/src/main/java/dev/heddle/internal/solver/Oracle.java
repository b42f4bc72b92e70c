package dev.heddle.internal.solver;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.execution.MemoryModels;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.solver.formula.Behaviours;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.reduction.Careset;
import dev.heddle.internal.solver.reduction.LastCore;
import dev.heddle.internal.solver.reduction.Narrowing;
import dev.heddle.internal.solver.reduction.Slice;
import dev.heddle.internal.solver.reduction.Technique;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Valuation;
import dev.heddle.internal.solver.z3.Z3Solver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds executions of one program, with the techniques that are on. */
final class Oracle implements AutoCloseable {
  private static final String CORES = "dev.heddle.solver.cores";

  final LiftedProgram program;
  final Behaviours behaviours;
  private final Z3Solver solver;

  Oracle(LiftedProgram whole, Settings settings, BooleanSupplier outOfTime) {
    program =
        Technique.SLICING.isOn() && !settings.isReleaseAcquire()
            ? Slice.of(whole, settings.isWeak())
            : whole;
    behaviours = new Behaviours(program, MemoryModels.axiomsFor(settings));
    solver =
        new Z3Solver(
            program.terms,
            Technique.NARROWING.isOn() ? Narrowing.of(program) : Map.of(),
            Technique.CARESET.isOn() ? Careset.of(program) : List.of(),
            outOfTime);
  }

  /** One in which the goal holds, or null. */
  @Nullable Witness find(Term goal) {
    Valuation values = solver.satisfy(with(behaviours.facts, goal));
    return values == null ? null : new Witness(program, behaviours.communication, values);
  }

  /** As {@link #find}, for the question that a test asks in each of its runs. */
  @Nullable Witness findAgain(Term goal, TestId test) {
    if (!Technique.LAST_CORE.isOn() || goal.isFalse()) {
      return find(goal);
    }
    LastCore last =
        new LastCore(
            program.terms,
            Path.of(
                System.getProperty(CORES, "target/heddle/cores"),
                Integer.toHexString(test.toString().hashCode())));
    List<Term> facts = last.split(behaviours.facts);
    List<Term> needed = last.among(facts);
    if (!needed.isEmpty() && solver.satisfy(with(needed, goal)) == null) {
      return null;
    }
    List<Term> core = solver.core(with(facts, goal));
    if (core == null) {
      return find(goal);
    }
    last.keep(core);
    return null;
  }

  @Override
  public void close() {
    solver.close();
  }

  private static List<Term> with(List<Term> facts, Term goal) {
    return Stream.concat(facts.stream(), Stream.of(goal)).toList();
  }
}
