/**
 * Stands in for the methods that the policy does not let the lifter read. Start at {@link
 * dev.heddle.internal.solver.model.Models}.
 *
 * <p>May use: heap, scheduler, solver.code, solver.program, solver.state, solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.model;

import org.jspecify.annotations.NullMarked;
