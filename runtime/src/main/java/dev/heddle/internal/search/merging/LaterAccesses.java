package dev.heddle.internal.search.merging;

import dev.heddle.internal.search.AccessSets;
import org.jspecify.annotations.Nullable;

/**
 * Accesses after a state that may race with an event before it. Their <em>past</em> is the events
 * after the state that happen before them. What is known of that may be too little, which only
 * makes for more races.
 *
 * @param lead the actor of an event of their past that can be taken first
 * @param first whether they are the lead's own first turn, and so have no past
 * @param actors who acts in their past
 * @param exposed those of them whose locations their past has not overwritten
 * @param past what their past touches: all of the lead's first turn, and perhaps more
 * @param blocker the operation that makes them, if it blocks
 * @param holding the conditions of that operation that would hold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LaterAccesses(
    int lead,
    boolean first,
    long actors,
    int[] exposed,
    int[] past,
    @Nullable Wait blocker,
    int holding) {
  static LaterAccesses of(Effect turn) {
    return new LaterAccesses(
        turn.actor, true, 0, turn.accesses, AccessSets.EMPTY, turn.wait, turn.holding);
  }

  /** Whether one entry can stand for both, whatever their actors. */
  boolean isLike(LaterAccesses other) {
    return lead == other.lead
        && first == other.first
        && holding == other.holding
        && (blocker == null || other.blocker == null
            ? blocker == null && other.blocker == null
            : blocker.isLike(other.blocker));
  }

  /** What holds of both. */
  LaterAccesses with(LaterAccesses other) {
    return new LaterAccesses(
        lead,
        first,
        actors & other.actors,
        AccessSets.union(exposed, other.exposed),
        AccessSets.intersection(past, other.past),
        blocker,
        holding);
  }

  LaterAccesses only(int[] accesses, int conditions) {
    return new LaterAccesses(lead, first, actors, accesses, past, blocker, conditions);
  }

  LaterAccesses renamed(Renaming renaming) {
    return new LaterAccesses(
        renaming.actor(lead),
        first,
        renaming.actors(actors),
        renaming.set(exposed),
        renaming.set(past),
        blocker == null ? null : blocker.renamed(renaming),
        holding);
  }
}
