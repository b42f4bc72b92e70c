/**
 * Ways to keep a formula small, each behind a switch. Start at {@link
 * dev.heddle.internal.solver.reduction.Technique}.
 *
 * <p>May use: heap, machine, solver.program, solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.reduction;

import org.jspecify.annotations.NullMarked;
