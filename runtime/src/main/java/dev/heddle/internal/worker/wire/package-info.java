/**
 * Carries records between JVMs, over a pair of streams. Start at {@link
 * dev.heddle.internal.worker.wire.Framing}.
 *
 * <p>May use: nothing.
 */
@NullMarked
package dev.heddle.internal.worker.wire;

import org.jspecify.annotations.NullMarked;
