package dev.heddle.internal.rewrite;

import org.jspecify.annotations.Nullable;

/**
 * Where a class comes from.
 *
 * @param fixedModifiers it was loaded before the agent, so its methods must stay synchronized
 */
public record ClassOrigin(@Nullable ClassLoader loader, boolean inJdk, boolean fixedModifiers) {}
