/**
 * Divides one search among this JVM and its workers. Start at {@link
 * dev.heddle.internal.explore.sharing.Division}.
 *
 * <p>May use: caveat, diagnosis, execution, explore.checkpoint, heap, machine, report, schedule,
 * scheduler, search, worker.
 */
@NullMarked
package dev.heddle.internal.explore.sharing;

import org.jspecify.annotations.NullMarked;
