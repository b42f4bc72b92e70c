/** Explores the interleavings of concurrent code. Start at {@link dev.heddle.Heddle}. */
@NullMarked
package dev.heddle;

import org.jspecify.annotations.NullMarked;
