/**
 * Runs the scenarios of a linearizability check inside executions, and its specification in
 * executions of its own. Start at {@link dev.heddle.internal.linearizability.Checker}.
 *
 * <p>May use: caveat, heap, linearizability.history, linearizability.scenario, loop, machine,
 * primitive, refinement, scheduler.
 */
@NullMarked
package dev.heddle.internal.linearizability;

import org.jspecify.annotations.NullMarked;
