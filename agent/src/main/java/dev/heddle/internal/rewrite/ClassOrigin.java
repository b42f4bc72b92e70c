package dev.heddle.internal.rewrite;

import org.jspecify.annotations.Nullable;

/**
 * Where a class comes from.
 *
 * @param fixedModifiers it was loaded before the agent, so its methods must stay synchronized
 * @param asleep only those of its methods get hooks that could not get them later
 */
public record ClassOrigin(
    @Nullable ClassLoader loader, boolean inJdk, boolean fixedModifiers, boolean asleep) {}
