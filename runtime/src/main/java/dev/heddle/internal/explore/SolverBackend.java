package dev.heddle.internal.explore;

import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.job.Job;
import java.util.ServiceLoader;

/** What {@code heddle-solver} provides, as a service. */
public interface SolverBackend {
  Job jobFor(Request request, Instrumenter agent);

  static SolverBackend find() {
    return ServiceLoader.load(SolverBackend.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "strategy=SOLVE needs the solver. Add the test dependency dev.heddle:heddle-solver, of the same version as Heddle, or put heddle-solver.jar on the class path."));
  }
}
