/**
 * Runs one execution slowly, with stacks and values, and makes a schedule of it. Start at {@link
 * dev.heddle.internal.diagnosis.recording.Recorder}.
 *
 * <p>May use: execution, heap, linearizability, machine, primitive, refinement, report, schedule,
 * scheduler.
 */
@NullMarked
package dev.heddle.internal.diagnosis.recording;

import org.jspecify.annotations.NullMarked;
