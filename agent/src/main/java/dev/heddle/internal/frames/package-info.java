/**
 * Works out which slots of a frame are live at each call, from the code that the JVM runs. Start at
 * {@link dev.heddle.internal.frames.LoadedCode}.
 *
 * <p>May use: bridge, fingerprint, policy, schedule, scheduler.
 */
@NullMarked
package dev.heddle.internal.frames;

import org.jspecify.annotations.NullMarked;
