package dev.heddle.internal.solver;

import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.SolverBackend;
import dev.heddle.internal.explore.job.Job;

/** What the runtime finds as a service. */
public final class Z3Backend implements SolverBackend {
  /** For the service loader. */
  public Z3Backend() {}

  @Override
  public Job jobFor(Request request, Instrumenter agent) {
    return new SolverJob(request, agent);
  }
}
