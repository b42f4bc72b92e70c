package dev.heddle.internal.search.dpor;

import org.jspecify.annotations.Nullable;

/**
 * The wake-up trees of a path: at each step, the sequences that are still to be tried there. They
 * are those of Optimal-DPOR (Abdulla, Aronis, Jonsson and Sagonas), with {@link Move}s for nodes.
 * Unlike there, they have a limit on their size together, past which a sequence is cut short.
 */
final class WakeUpTrees {
  private final int limit;
  private int size;

  WakeUpTrees(int limit) {
    this.limit = limit;
  }

  void clear() {
    size = 0;
  }

  /** Counts moves that are restored or, with a negative number, taken out. */
  void count(int moves) {
    size += moves;
  }

  /**
   * Adds a reversal, unless a branch stands for it already, and returns the tree's first branch.
   *
   * @param whole false for source sets, where only the first move is kept
   */
  Move insert(@Nullable Move tree, RaceReversal reversal, boolean whole) {
    if (tree == null) {
      return branch(reversal, whole);
    }
    for (Move move = tree; ; ) {
      if (whole ? reversal.mayStartWith(move, true) : reversal.startsWith(move)) {
        reversal.pass(move);
        if (move.child == null || reversal.isEmpty()) {
          return tree;
        }
        move = move.child;
      } else if (move.sibling == null) {
        move.sibling = branch(reversal, whole);
        return tree;
      } else {
        move = move.sibling;
      }
    }
  }

  private Move branch(RaceReversal reversal, boolean whole) {
    Move first = reversal.removeFirst();
    size++;
    for (Move last = first; whole && !reversal.isEmpty() && size < limit; size++) {
      last.child = reversal.removeFirst();
      last = last.child;
    }
    return first;
  }
}
