package dev.heddle.internal.linearizability.scenario;

import dev.heddle.internal.collect.Ints;

/**
 * Builds a scenario from choices, so that each comes of one row of choices only. They are ordered
 * by their calls, then their threads, then the calls that are in threads. Threads are sorted, the
 * longest first and equal ones by their calls, so none comes again with its threads swapped.
 */
public final class Plans {
  private final Menu menu;
  private final Chooser chooser;
  private final int[] calls;
  private final Ints possible = new Ints();
  private int[] ends = {};

  private Plans(Menu menu, Chooser chooser, int size) {
    this.menu = menu;
    this.chooser = chooser;
    this.calls = new int[size];
  }

  /**
   * Returns {@link Plan#NONE} if the choices lead to a thread for which {@code oneThread} leaves no
   * call.
   */
  public static Plan choose(Menu menu, int size, int mostThreads, Chooser chooser) {
    Plans plans = new Plans(menu, chooser, size);
    plans.chooseSections(Math.min(mostThreads, size));
    return plans.chooseCalls() ? new Plan(plans.calls, plans.ends) : Plan.NONE;
  }

  private void chooseSections(int mostThreads) {
    int size = calls.length;
    int threads = chooser.choose(mostThreads + 1, true);
    int left = threads == 0 ? 0 : threads + chooser.choose(size - threads + 1, true);
    ends = new int[threads + 2];
    ends[0] = threads == 0 ? size : size - left - chooser.choose(size - left + 1, false);
    int longest = left;
    for (int thread = 1; thread <= threads; thread++) {
      int remaining = threads - thread + 1;
      int least = (left + remaining - 1) / remaining;
      longest = least + chooser.choose(Math.min(longest, left - remaining + 1) - least + 1, false);
      ends[thread] = ends[thread - 1] + longest;
      left -= longest;
    }
    ends[threads + 1] = size;
  }

  private boolean chooseCalls() {
    for (int section = 0, slot = 0; section < ends.length; section++) {
      boolean isThread = section > 0 && section < ends.length - 1;
      int start = slot;
      int length = ends[section] - start;
      boolean tied = isThread && section > 1 && start - ends[section - 2] == length;
      for (; slot < ends[section]; slot++) {
        listCalls(tied ? calls[slot - length] : 0, isThread ? start : 0);
        if (possible.size() == 0) {
          return false;
        }
        calls[slot] = possible.get(chooser.choose(possible.size(), false));
        tied = tied && calls[slot] == calls[slot - length];
      }
    }
    return true;
  }

  /** Those from {@code least} on that may run beside the calls of the threads before this slot. */
  private void listCalls(int least, int endOfOthers) {
    possible.clear();
    for (int call = least, size = menu.size(); call < size; call++) {
      boolean free = true;
      for (int other = ends[0]; other < endOfOthers && free; other++) {
        free = !menu.shareAGroup(call, calls[other]);
      }
      if (free) {
        possible.add(call);
      }
    }
  }
}
