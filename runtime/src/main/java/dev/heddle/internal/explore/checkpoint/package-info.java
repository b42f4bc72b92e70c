/**
 * Saves a search between two executions, and resumes it. Start at {@link
 * dev.heddle.internal.explore.checkpoint.Checkpoint}.
 *
 * <p>May use: caveat, diagnosis, execution, heap, machine, primitive, refinement, report, schedule,
 * scheduler, search, worker.
 */
@NullMarked
package dev.heddle.internal.explore.checkpoint;

import org.jspecify.annotations.NullMarked;
