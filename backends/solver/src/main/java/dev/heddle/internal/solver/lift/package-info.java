/**
 * Lifts bytecode by partial evaluation: what is known folds, calls are inlined, and paths meet
 * again. Start at {@link dev.heddle.internal.solver.lift.Lifter}.
 *
 * <p>May use: heap, policy, scheduler, solver.code, solver.model, solver.program, solver.state,
 * solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.lift;

import org.jspecify.annotations.NullMarked;
