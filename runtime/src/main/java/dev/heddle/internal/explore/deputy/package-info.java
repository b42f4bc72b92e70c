/**
 * What a worker JVM does: it comes to a test, and runs parts of its search or all of it. Start at
 * {@link dev.heddle.internal.explore.deputy.Deputy}.
 *
 * <p>May use: caveat, diagnosis, execution, explore, explore.checkpoint, explore.compare,
 * explore.job, explore.sharing, machine, output, primitive, refinement, report, schedule,
 * scheduler, search, worker.
 */
@NullMarked
package dev.heddle.internal.explore.deputy;

import org.jspecify.annotations.NullMarked;
