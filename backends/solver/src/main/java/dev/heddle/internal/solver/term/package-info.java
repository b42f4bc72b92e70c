/**
 * Terms over booleans and bit-vectors, which fold what is known. Start at {@link
 * dev.heddle.internal.solver.term.Terms}.
 *
 * <p>May use: nothing.
 */
@NullMarked
package dev.heddle.internal.solver.term;

import org.jspecify.annotations.NullMarked;
