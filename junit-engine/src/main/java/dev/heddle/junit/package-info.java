/** Runs JUnit tests under Heddle. See {@link dev.heddle.junit.ExploreInterleavings}. */
@NullMarked
package dev.heddle.junit;

import org.jspecify.annotations.NullMarked;
