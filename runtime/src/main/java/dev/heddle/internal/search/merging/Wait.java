package dev.heddle.internal.search.merging;

import dev.heddle.internal.machine.Op;
import dev.heddle.internal.search.AccessSets;

/**
 * An operation that blocks. Sets of its accesses are bit masks, whose last bit stands for all
 * further accesses.
 *
 * @param accesses in the operation's order
 * @param op a copy of it, whose location numbers mean nothing
 * @param conditions the accesses that can let it go on
 * @param inexact the accesses whose values cannot be judged on another path
 * @param shape a digest of all but its actor and locations
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by isLike.
record Wait(int actor, int[] accesses, Op op, int conditions, int inexact, long shape) {
  /** The bit that stands for more than one access, and of which nothing is therefore certain. */
  static final int FURTHER = Integer.MIN_VALUE;

  static int bit(int access) {
    return access < Integer.SIZE ? 1 << access : FURTHER;
  }

  boolean isLike(Wait other) {
    boolean like =
        actor == other.actor && shape == other.shape && accesses.length == other.accesses.length;
    for (int i = 0; like && i < accesses.length; i++) {
      like = accesses[i] == other.accesses[i];
    }
    return like;
  }

  Wait renamed(Renaming renaming) {
    int[] renamed = new int[accesses.length];
    for (int i = 0; i < renamed.length; i++) {
      renamed[i] = renaming.access(accesses[i]);
    }
    return new Wait(renaming.actor(actor), renamed, op, conditions, inexact, shape);
  }

  /** Those of its accesses that are in a set. */
  int in(int[] set) {
    int found = 0;
    for (int i = 0; i < accesses.length; i++) {
      found |= AccessSets.contains(set, accesses[i]) ? bit(i) : 0;
    }
    return found;
  }

  /** The conditions that would hold just before an effect, given those that hold after it. */
  int holdingBefore(Effect effect, int after) {
    int holding = after;
    for (int i = 0; i < accesses.length; i++) {
      int location = AccessSets.location(accesses[i]);
      if ((conditions & bit(i)) != 0 && effect.writes(location)) {
        boolean holds = (inexact & bit(i)) != 0 || op.unblocksAt(i, effect.valueBefore(location));
        holding = holds ? holding | bit(i) : holding & ~bit(i);
      }
    }
    return holding;
  }
}
