/**
 * What a search does about the scenarios of a linearizability check: it says how far it came, and
 * shrinks one that fails. Start at {@link dev.heddle.internal.explore.scenario.SmallestScenario}.
 *
 * <p>May use: diagnosis, execution, linearizability, machine, primitive, refinement, report,
 * scheduler, search.
 */
@NullMarked
package dev.heddle.internal.explore.scenario;

import org.jspecify.annotations.NullMarked;
