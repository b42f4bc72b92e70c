/**
 * What the lifter knows at a point of a thread: the guard of its path, the objects and their
 * memory. Start at {@link dev.heddle.internal.solver.state.LiftingRound}.
 *
 * <p>May use: heap, machine, primitive, solver.code, solver.program, solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.state;

import org.jspecify.annotations.NullMarked;
