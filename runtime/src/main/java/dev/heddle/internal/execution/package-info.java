/**
 * Puts the features together, and runs the scenario again and again on the heap as it first was.
 * Start at {@link dev.heddle.internal.execution.Runner}.
 *
 * <p>May use: caveat, fingerprint, heap, linearizability, loop, machine, output, primitive,
 * refinement, schedule, scheduler, search, statespace.
 */
@NullMarked
package dev.heddle.internal.execution;

import org.jspecify.annotations.NullMarked;
