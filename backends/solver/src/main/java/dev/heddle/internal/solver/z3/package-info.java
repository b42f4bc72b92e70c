/**
 * Asks Z3 whether terms can hold. Start at {@link dev.heddle.internal.solver.z3.Z3Solver}.
 *
 * <p>May use: solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.z3;

import org.jspecify.annotations.NullMarked;
