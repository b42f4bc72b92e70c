package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Sites;
import java.util.Objects;

/**
 * Loops that can go round for ever, where another overlap of their turns might end them. That is a
 * livelock if no execution at all ends. Otherwise it may only be an unfair schedule.
 */
public final class Lockstep {
  private static final String CERTAIN = "no way out";
  private static final String GAP =
      "Threads that poll can keep each other going round for ever, as in the ";

  private Lockstep() {}

  /** For a search that has ended no execution. Returns whether it is to start again. */
  public static boolean conclude(Execution execution) {
    return execution.gaps.removeIf(gap -> gap.startsWith(GAP))
        && execution.learning.lessons.learn(CERTAIN);
  }

  static void end(Execution execution, Strand looping) {
    if (execution.learning.lessons.knows(CERTAIN) || execution.learning.replays()) {
      execution.end(Ending.of(Ending.Kind.LIVELOCK));
    } else {
      execution.gaps.add(GAP + Sites.get(Objects.requireNonNull(looping.poll.turn).site) + ".");
      execution.end(Ending.of(Ending.Kind.ABANDONED));
    }
  }

  /** As {@link #end}, for loops that sleep: real threads drift apart, so that is never certain. */
  static void abandon(Execution execution, Strand looping) {
    execution.gaps.add(
        "Threads that sleep and poll can stay in step for ever, as in the "
            + Sites.get(Objects.requireNonNull(looping.poll.turn).site)
            + ".");
    execution.end(Ending.of(Ending.Kind.ABANDONED));
  }
}
