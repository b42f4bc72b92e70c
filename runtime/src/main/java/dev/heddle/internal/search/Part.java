package dev.heddle.internal.search;

import java.util.List;

/**
 * A piece of a search, which any JVM can run.
 *
 * @param state the saved search, or else the way to a shared point
 * @param alternatives those that were granted at that point, in order. The last is the part's own,
 *     and the others sleep in it. Empty for a saved search
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Part(byte[] state, List<Alternative> alternatives) {
  /** One way to go on from a point. Only the search knows what its number and its bytes mean. */
  public record Alternative(long id, byte[] move) {}

  public Part(byte[] state) {
    this(state, List.of());
  }

  public Alternative own() {
    return alternatives.get(alternatives.size() - 1);
  }

  /** The alternatives before its own. */
  public List<Alternative> elders() {
    return alternatives.subList(0, alternatives.size() - 1);
  }
}
