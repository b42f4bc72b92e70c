/**
 * Keeps the JDK's rewritten classes on disk for the next JVM. Start at {@link
 * dev.heddle.internal.cache.DiskCache}.
 *
 * <p>May use: heap, logging, policy, rewrite.
 */
@NullMarked
package dev.heddle.internal.cache;

import org.jspecify.annotations.NullMarked;
