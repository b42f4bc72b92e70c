/**
 * strategy=SOLVE: lifts a test, asks Z3 for a failure, and runs what it finds on the real JVM.
 * Start at {@link dev.heddle.internal.solver.SolverJob}.
 *
 * <p>May use: diagnosis, execution, explore, heap, machine, primitive, refinement, schedule,
 * scheduler, solver.formula, solver.lift, solver.program, solver.reduction, solver.term, solver.z3.
 */
@NullMarked
package dev.heddle.internal.solver;

import org.jspecify.annotations.NullMarked;
