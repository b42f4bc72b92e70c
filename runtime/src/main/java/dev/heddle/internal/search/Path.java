package dev.heddle.internal.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The search's whole state: for each step of the current execution, what was tried there (the sleep
 * set) and what is still to be tried (the wake-up tree).
 *
 * <p>A wake-up sequence ends where every sleeper has woken. Where one does not, because it was cut
 * short to save memory or two locations shared a name, the search below falls back to source sets.
 * Those need no sequences and are as complete, but may begin executions that prove redundant.
 */
final class Path implements Races.Sink {
  /** A persistent list, so that steps share what they have in common. */
  record Sleepers(Move move, @Nullable Sleepers rest) {}

  static final class Node {
    long action;
    long signature;
    @Nullable Sleepers asleep;
    @Nullable Move alternatives;
  }

  private final Pool<Node> nodes = new Pool<>(Node::new);
  private final int treeLimit;
  private int treeSize;
  private int sourceSetsFrom = Integer.MAX_VALUE;

  Path(int treeLimit) {
    this.treeLimit = treeLimit;
  }

  int length() {
    return nodes.size();
  }

  Node node(int depth) {
    return nodes.get(depth);
  }

  Node extend(long action, long signature) {
    Node node = nodes.add();
    node.action = action;
    node.signature = signature;
    node.asleep = null;
    node.alternatives = null;
    return node;
  }

  void save(int departure, DataOutput out) throws IOException {
    out.writeInt(sourceSetsFrom);
    PathCodec.write(this, departure, out);
  }

  void restore(DataInput in) throws IOException {
    sourceSetsFrom = in.readInt();
    treeSize = PathCodec.read(this, in);
  }

  void useSourceSetsFrom(int depth) {
    sourceSetsFrom = Math.min(sourceSetsFrom, depth);
  }

  @Override
  public boolean keepsSequencesAt(int depth) {
    return depth < sourceSetsFrom;
  }

  /** Drops the plan from this depth on, and with it the step there. */
  void cut(int depth) {
    nodes.truncate(depth);
  }

  /** Schedules the reversal, unless an equivalent execution has been or will be run. */
  @Override
  public void offer(Reversal reversal, int second) {
    Node node = nodes.get(reversal.start());
    boolean sequences = keepsSequencesAt(reversal.start());
    for (Sleepers each = node.asleep; each != null; each = each.rest()) {
      if (sequences
          ? reversal.mayStartWith(each.move(), false)
          : reversal.startsWith(each.move())) {
        return;
      }
    }
    Move parent = null;
    Move last = null;
    Move move = node.alternatives;
    while (move != null) {
      if (sequences ? reversal.mayStartWith(move, true) : reversal.startsWith(move)) {
        reversal.pass(move);
        if (move.child == null || reversal.isEmpty()) {
          return;
        }
        parent = move;
        move = move.child;
      } else {
        last = move;
        move = move.sibling;
      }
    }
    Move branch = branch(reversal, sequences);
    if (last != null) {
      last.sibling = branch;
    } else if (parent == null) {
      node.alternatives = branch;
    }
  }

  /**
   * Turns to the deepest alternative.
   *
   * @return the depth at which the next execution departs from this one, or -1 if there is none
   */
  int backtrack(Trace trace) {
    for (int depth = nodes.size() - 1; depth >= 0; depth--) {
      Node node = nodes.get(depth);
      Move move = node.alternatives;
      if (move != null) {
        Sleepers asleep = node.asleep;
        if (depth < trace.length()) {
          asleep = new Sleepers(new Move(trace, trace.event(depth)), asleep);
        }
        nodes.truncate(depth);
        for (; move != null; move = move.child) {
          extend(move.action, move.signature).alternatives = move.sibling;
          treeSize--;
        }
        node.asleep = asleep;
        if (depth < sourceSetsFrom) {
          sourceSetsFrom = Integer.MAX_VALUE;
        }
        return depth;
      }
    }
    return -1;
  }

  private Move branch(Reversal reversal, boolean whole) {
    Move first = reversal.removeFirst();
    treeSize++;
    for (Move last = first; whole && !reversal.isEmpty() && treeSize < treeLimit; treeSize++) {
      last.child = reversal.removeFirst();
      last = last.child;
    }
    return first;
  }
}
