/**
 * The calls of a structure, and the scenarios that can be made of them. Start at {@link
 * dev.heddle.internal.linearizability.scenario.Plans}.
 *
 * <p>May use: nothing.
 */
@NullMarked
package dev.heddle.internal.linearizability.scenario;

import org.jspecify.annotations.NullMarked;
