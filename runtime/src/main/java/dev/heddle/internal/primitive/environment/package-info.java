/**
 * What a program gets from outside itself, or gives: random numbers, choices, observations and the
 * JDK's shared objects. Start at {@link dev.heddle.internal.primitive.environment.RandomDraws}.
 *
 * <p>May use: caveat, heap, loop, machine, primitive.wait, refinement, scheduler.
 */
@NullMarked
package dev.heddle.internal.primitive.environment;

import org.jspecify.annotations.NullMarked;
