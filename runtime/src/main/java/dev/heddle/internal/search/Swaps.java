package dev.heddle.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The races of the execution that just ended, each with a schedule that turns it round. */
public final class Swaps implements Races.Sink {
  /**
   * One race.
   *
   * @param second past the trace's end if that step was still blocked
   * @param actions the reversal, then the remaining actions as they were
   */
  @SuppressWarnings("ArrayRecordComponent") // Swaps are never compared.
  public record Swap(int first, int second, long[] actions) {}

  private final long[] original;
  private final List<Swap> swaps = new ArrayList<>();

  private Swaps(Trace trace) {
    original = trace.actions();
  }

  public static List<Swap> of(Machine machine) {
    Swaps sink = new Swaps(machine.trace());
    machine.recordBlocked();
    new Races(machine, sink).reverseAll(() -> false);
    return sink.swaps;
  }

  @Override
  public boolean keepsSequencesAt(int depth) {
    return false;
  }

  @Override
  public void offer(Reversal reversal, int second) {
    int first = reversal.start();
    if (first == second) {
      return;
    }
    long[] actions = new long[Math.max(original.length, second + 1) + 1];
    System.arraycopy(original, 0, actions, 0, first);
    int length = first;
    while (!reversal.isEmpty()) {
      actions[length++] = reversal.removeFirst().action;
    }
    for (int i = first; i < original.length; i++) {
      if (i > second || (i < second && reversal.depends(i))) {
        actions[length++] = original[i];
      }
    }
    swaps.add(new Swap(first, second, Arrays.copyOf(actions, length)));
  }
}
