/**
 * Installs the rewriter in a JVM, and keeps loaded classes in step with the policy. Start at {@link
 * dev.heddle.internal.agent.Agent}.
 *
 * <p>May use: bridge, cache, execution, fingerprint, frames, heap, hook, logging, policy,
 * primitive, rewrite, scheduler, suite.
 */
@NullMarked
package dev.heddle.internal.agent;

import org.jspecify.annotations.NullMarked;
