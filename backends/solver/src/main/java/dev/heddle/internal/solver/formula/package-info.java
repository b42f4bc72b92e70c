/**
 * A lifted program's executions as one formula, with the memory model as a module. Start at {@link
 * dev.heddle.internal.solver.formula.Behaviours}.
 *
 * <p>May use: machine, solver.program, solver.reduction, solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.formula;

import org.jspecify.annotations.NullMarked;
