/**
 * Decides for each test of a run whether it is explored, and announces the verdict. Start at {@link
 * dev.heddle.internal.suite.Suite}.
 *
 * <p>May use: execution, explore, explore.deputy, logging, output, primitive, report, schedule,
 * scheduler, suite.run, worker.
 */
@NullMarked
package dev.heddle.internal.suite;

import org.jspecify.annotations.NullMarked;
