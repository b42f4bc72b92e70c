package dev.heddle.internal.search;

import java.util.List;

/**
 * The alternatives that a part asks for at a shared point.
 *
 * @param high with {@code low}, a digest of the way there, which names the point
 * @param stem the way there, as the state of a {@link Part}
 * @param taken the alternative that the asking part lies under
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Branching(
    long high, long low, byte[] stem, Part.Alternative taken, List<Part.Alternative> wanted) {}
