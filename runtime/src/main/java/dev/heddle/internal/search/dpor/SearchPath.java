package dev.heddle.internal.search.dpor;

import dev.heddle.internal.collect.RecyclingList;
import dev.heddle.internal.machine.Trace;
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
final class SearchPath implements Races.Sink {

  static final class Node {
    long action;
    long signature;
    @Nullable SleepSet asleep;
    @Nullable Move wakeUpTree;

    /** The step that is taken here, if the search is divisible and has more to try here. */
    @Nullable Move taken;

    /** At a shared step, how many branches of the tree have been asked for. */
    int asked;

    /** Whether no other actor existed here, so that no later event is independent of this one. */
    boolean lone;
  }

  private final RecyclingList<Node> nodes = new RecyclingList<>(Node::new);
  private final WakeUpTrees trees;
  private int sourceSetsFrom = Integer.MAX_VALUE;

  /** How many steps are {@linkplain SharedSteps shared}. */
  int shared;

  /** How many steps the last execution had in common with one whose races were all reversed. */
  int settled;

  /** Whether nodes keep the step that is taken. */
  boolean divisible;

  SearchPath(int treeLimit) {
    this.trees = new WakeUpTrees(treeLimit);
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
    node.wakeUpTree = null;
    node.taken = null;
    node.asked = 0;
    node.lone = false;
    return node;
  }

  /** Writes the first steps, so many. */
  void save(int length, int departure, DataOutput out) throws IOException {
    out.writeInt(sourceSetsFrom);
    SearchPathCodec.write(this, length, departure, out);
  }

  void restore(DataInput in) throws IOException {
    nodes.clear();
    trees.clear();
    sourceSetsFrom = in.readInt();
    trees.count(SearchPathCodec.read(this, in));
  }

  void useSourceSetsFrom(int depth) {
    sourceSetsFrom = Math.min(sourceSetsFrom, depth);
  }

  @Override
  public boolean keepsSequencesAt(int depth) {
    return depth >= shared && depth < sourceSetsFrom;
  }

  /** An earlier execution has offered a lone thread's alternatives, and with the same sequences. */
  @Override
  public boolean hasAlternativesAt(int depth) {
    return depth < settled && nodes.get(depth).lone;
  }

  /** Drops the plan from this depth on, and with it the step there. */
  void cut(int depth) {
    nodes.truncate(depth);
  }

  /** Schedules the reversal, unless an equivalent execution has been or will be run. */
  @Override
  public void offer(RaceReversal reversal, int second) {
    Node node = nodes.get(reversal.start());
    boolean sequences = keepsSequencesAt(reversal.start());
    for (SleepSet each = node.asleep; each != null; each = each.rest()) {
      if (sequences
          ? reversal.mayStartWith(each.move(), false)
          : reversal.startsWith(each.move())) {
        return;
      }
    }
    node.wakeUpTree = trees.insert(node.wakeUpTree, reversal, sequences);
    if (divisible && node.taken == null) {
      node.taken = reversal.postponed();
    }
  }

  /**
   * Turns to the deepest alternative.
   *
   * @return the depth at which the next execution departs from this one, or -1 if there is none
   */
  int backtrack(Trace trace) {
    for (int depth = nodes.size() - 1; depth >= shared; depth--) {
      Node node = nodes.get(depth);
      Move move = node.wakeUpTree;
      if (move != null) {
        SleepSet asleep = node.asleep;
        if (depth < trace.length()) {
          asleep = new SleepSet(new Move(trace, trace.event(depth)), asleep);
        }
        nodes.truncate(depth);
        for (Move next = move; next != null; next = next.child) {
          extend(next.action, next.signature).wakeUpTree = next.sibling;
          trees.count(-1);
        }
        node.taken = divisible ? move : null;
        node.asleep = asleep;
        if (depth < sourceSetsFrom) {
          sourceSetsFrom = Integer.MAX_VALUE;
        }
        return depth;
      }
    }
    return -1;
  }
}
