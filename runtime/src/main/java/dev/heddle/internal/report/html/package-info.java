/**
 * The HTML and JSON report of a test run. Start at {@link
 * dev.heddle.internal.report.html.RunReport}.
 *
 * <p>May use: explore, report, report.result, report.source, report.table, schedule.
 */
@NullMarked
package dev.heddle.internal.report.html;

import org.jspecify.annotations.NullMarked;
