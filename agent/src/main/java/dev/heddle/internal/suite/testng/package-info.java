/**
 * Where TestNG is made to hand its tests over. Start at {@link
 * dev.heddle.internal.suite.testng.TestNgAdvice}.
 *
 * <p>May use: hook, primitive, scheduler, suite, suite.framework, suite.run.
 */
@NullMarked
package dev.heddle.internal.suite.testng;

import org.jspecify.annotations.NullMarked;
