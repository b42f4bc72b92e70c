package dev.heddle.internal.explore;

import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.search.Action;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The steps whose stacks a report cannot do without: those that race, the last ones, and where each
 * thread is left. A step goes by its thread and its count there, so it is known in the next run.
 */
final class Focus {
  static final Focus NONE = new Focus();

  private static final int TAIL = 500;

  private final Map<Integer, BitSet> byThread = new HashMap<>();

  private Focus() {}

  /** Of the execution that just ended. */
  static Focus of(Execution execution) {
    long[] actions = execution.machine.trace().actions();
    BitSet events = new BitSet();
    events.set(Math.max(0, actions.length - TAIL), actions.length);
    for (int i = 0; i < execution.races.size(); i++) {
      events.set(execution.races.firstStep(i));
      events.set(execution.races.secondStep(i));
    }
    Focus focus = new Focus();
    int[] counts = new int[execution.strands.paths().size() + 1];
    for (int i = 0; i < actions.length; i++) {
      int thread = Action.thread(actions[i]);
      if (!Action.isFlush(actions[i])) {
        if (events.get(i)) {
          focus.add(thread, counts[thread]);
        }
        counts[thread]++;
      }
    }
    for (int thread = 1; thread < counts.length; thread++) {
      focus.add(thread, counts[thread]);
    }
    return focus;
  }

  /** The count is that of the thread's earlier steps. */
  boolean includes(int thread, int count) {
    BitSet steps = byThread.get(thread);
    return steps != null && steps.get(count);
  }

  private void add(int thread, int count) {
    byThread.computeIfAbsent(thread, unknown -> new BitSet()).set(count);
  }
}
