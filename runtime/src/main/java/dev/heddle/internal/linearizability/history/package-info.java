/**
 * Judges whether the results of a scenario's calls fit some sequential run of a specification.
 * Start at {@link dev.heddle.internal.linearizability.history.Trial}.
 *
 * <p>May use: linearizability.scenario, machine, report.
 */
@NullMarked
package dev.heddle.internal.linearizability.history;

import org.jspecify.annotations.NullMarked;
