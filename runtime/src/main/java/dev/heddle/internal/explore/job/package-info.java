/**
 * The loop over executions, with its budget, and the watchdog that keeps its time. Start at {@link
 * dev.heddle.internal.explore.job.SearchJob}.
 *
 * <p>May use: caveat, diagnosis, execution, explore.checkpoint, explore.hotspot, explore.scenario,
 * explore.sharing, heap, linearizability, loop, machine, output, primitive, refinement, report,
 * schedule, scheduler, search, statespace, worker.
 */
@NullMarked
package dev.heddle.internal.explore.job;

import org.jspecify.annotations.NullMarked;
