package dev.heddle.internal.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a part.
 *
 * @param rest what its search goes on with; null if it has ended
 * @param given pieces that it has given up, and that nobody else can ask for
 */
public record Remains(@Nullable Part rest, List<Part> given, List<Branching> branchings) {}
