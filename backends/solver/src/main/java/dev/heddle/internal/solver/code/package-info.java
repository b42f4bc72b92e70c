/**
 * The methods that are lifted, read from their class files. Start at {@link
 * dev.heddle.internal.solver.code.Library}.
 *
 * <p>May use: heap, policy, scheduler, solver.term.
 */
@NullMarked
package dev.heddle.internal.solver.code;

import org.jspecify.annotations.NullMarked;
