/**
 * The command line: run, replay and show. Start at {@link dev.heddle.internal.cli.Main}.
 *
 * <p>May use: cli.runner, execution, explore, explore.deputy, report, schedule, scheduler, suite,
 * suite.run, worker.
 */
@NullMarked
package dev.heddle.internal.cli;

import org.jspecify.annotations.NullMarked;
