/**
 * Starts worker JVMs, keeps them warm, and talks to them. Start at {@link
 * dev.heddle.internal.worker.Link}.
 *
 * <p>May use: report, schedule, scheduler, search, worker.wire.
 */
@NullMarked
package dev.heddle.internal.worker;

import org.jspecify.annotations.NullMarked;
