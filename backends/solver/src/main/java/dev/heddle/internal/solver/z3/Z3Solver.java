package dev.heddle.internal.solver.z3;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Global;
import com.microsoft.z3.Model;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import dev.heddle.internal.solver.term.GivenUp;
import dev.heddle.internal.solver.term.Interval;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.Valuation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One context of Z3's. Closing it frees all its native memory. */
public final class Z3Solver implements AutoCloseable {
  private static final long POLL_NANOS = 20_000_000;

  private final Terms terms;
  private final List<Term> careset;
  private final BooleanSupplier outOfTime;
  private final Context z3;
  private final Translation translation;

  /**
   * It decides the careset's conditions first, and gives each variable that has bounds just the
   * bits for those.
   */
  public Z3Solver(
      Terms terms, Map<Term, Interval> bounds, List<Term> careset, BooleanSupplier outOfTime) {
    this.careset = careset;
    this.terms = terms;
    this.outOfTime = outOfTime;
    this.z3 = open();
    this.translation = new Translation(z3, terms, bounds);
  }

  /** Values for which all the conditions hold, or null if there are none. */
  @SuppressWarnings("try") // The order acts through Z3.
  public @Nullable Valuation satisfy(List<Term> conditions) {
    if (conditions.stream().anyMatch(Term::isFalse)) {
      return null;
    }
    try {
      Solver solver = careset.isEmpty() ? z3.mkSolver("QF_BV") : z3.mkSimpleSolver();
      translation.all(careset);
      solver.add(translation.all(conditions));
      try (DecisionOrder unused =
          careset.isEmpty()
              ? null
              : new DecisionOrder(z3, solver, careset.stream().map(translation::truth).toList())) {
        if (!check(solver)) {
          return null;
        }
      }
      Model model = solver.getModel();
      Map<Term, Long> values = new HashMap<>();
      IntStream.range(0, terms.size())
          .mapToObj(terms::get)
          .filter(term -> term.operator == Operator.VARIABLE)
          .forEach(variable -> values.put(variable, translation.valueOf(variable, model)));
      return new Valuation(terms, variable -> values.getOrDefault(variable, 0L));
    } catch (Z3Exception e) {
      throw givenUp(String.valueOf(e.getMessage()));
    }
  }

  /** Some of the conditions that cannot all hold, or null if all can. */
  public @Nullable List<Term> core(List<Term> conditions) {
    try {
      Solver solver = z3.mkSolver("QF_BV");
      translation.all(conditions);
      solver.add(translation.all(List.of()));
      Map<BoolExpr, Term> named = new HashMap<>();
      for (Term condition : conditions) {
        BoolExpr name = z3.mkBoolConst("f" + condition.id);
        named.put(name, condition);
        solver.add(new BoolExpr[] {z3.mkImplies(name, translation.truth(condition))});
      }
      return check(solver, named.keySet().toArray(new BoolExpr[0]))
          ? null
          : Stream.of(solver.getUnsatCore()).map(named::get).filter(Objects::nonNull).toList();
    } catch (Z3Exception e) {
      throw givenUp(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    z3.close();
  }

  private boolean check(Solver solver, BoolExpr... assumed) {
    Thread watcher =
        new Thread(
            () -> {
              while (!Thread.currentThread().isInterrupted()) {
                if (outOfTime.getAsBoolean()) {
                  z3.interrupt();
                }
                LockSupport.parkNanos(POLL_NANOS);
              }
            },
            "heddle-solver-watch");
    watcher.setDaemon(true);
    watcher.start();
    try {
      Status status = assumed.length == 0 ? solver.check() : solver.check(assumed);
      if (status == Status.UNKNOWN) {
        throw givenUp(solver.getReasonUnknown());
      }
      return status == Status.SATISFIABLE;
    } finally {
      watcher.interrupt();
      // It must not touch a context that is closed.
      while (watcher.isAlive()) {
        LockSupport.parkNanos(POLL_NANOS / 200);
      }
    }
  }

  private GivenUp givenUp(String why) {
    if (outOfTime.getAsBoolean()) {
      return GivenUp.outOfTime();
    }
    return why.contains("memory") ? GivenUp.tooLarge() : new GivenUp("Z3 gave no answer: " + why);
  }

  private static Context open() {
    try {
      // Native memory has no limit of its own, so it gets as much as the heap has.
      Global.setParameter(
          "memory_max_size",
          Long.toString(Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 20)));
      return new Context();
    } catch (LinkageError e) {
      throw new GivenUp(
          "Z3 does not run on this platform ("
              + System.getProperty("os.name")
              + ", "
              + System.getProperty("os.arch")
              + "): "
              + Objects.requireNonNullElse(e.getCause(), e)
              + ". Use another strategy.");
    }
  }
}
