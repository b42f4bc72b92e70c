/**
 * Finds the source lines that a report cites. Start at {@link
 * dev.heddle.internal.report.source.SourceFinder}.
 *
 * <p>May use: nothing.
 */
@NullMarked
package dev.heddle.internal.report.source;

import org.jspecify.annotations.NullMarked;
