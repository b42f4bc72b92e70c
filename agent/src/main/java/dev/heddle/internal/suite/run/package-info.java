/**
 * Runs one test of a suite inside explorations, and tidies up after it. Start at {@link
 * dev.heddle.internal.suite.run.Executions}.
 *
 * <p>May use: execution, explore, explore.deputy, hook, logging, machine, primitive, refinement,
 * report, schedule, scheduler, worker.
 */
@NullMarked
package dev.heddle.internal.suite.run;

import org.jspecify.annotations.NullMarked;
