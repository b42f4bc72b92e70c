/**
 * Makes a notable execution into a finding: shrinks it, names its races, and says why it fails.
 * Start at {@link dev.heddle.internal.diagnosis.Explainer}.
 *
 * <p>May use: caveat, diagnosis.recording, execution, heap, linearizability, loop, machine, output,
 * primitive, refinement, report, schedule, scheduler, search, statespace.
 */
@NullMarked
package dev.heddle.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
