/**
 * Has a test framework on the class path run one test. Start at {@link
 * dev.heddle.internal.cli.runner.JUnitRunners}.
 *
 * <p>May use: nothing.
 */
@NullMarked
package dev.heddle.internal.cli.runner;

import org.jspecify.annotations.NullMarked;
