package dev.heddle.internal.hook;

import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sync.Choices;
import org.jspecify.annotations.Nullable;

/** What a scenario asks of Heddle. */
public final class ScenarioCalls {
  /** Set once the agent is in place, before which the runtime's classes cannot even be loaded. */
  private static volatile boolean usable;

  private ScenarioCalls() {}

  public static void enable() {
    usable = true;
  }

  /** Outside an exploration this does nothing, so that the test can also run plainly. */
  public static void observe(@Nullable Object value) {
    try (Strand strand = usable ? Strand.enter() : null) {
      if (strand != null) {
        strand.execution.outcomes.add(String.valueOf(value));
      }
    }
  }

  /** Outside an exploration this gives 0. */
  public static int choose(int alternatives) {
    try (Strand strand = usable ? Strand.enter() : null) {
      if (strand == null) {
        return 0;
      }
      strand.progress++;
      strand.execution.heap.branched |= alternatives > 1;
      int forced = strand.execution.residue.forcedChoice(strand);
      int choice = forced >= 0 ? forced % alternatives : Choices.choose(strand, alternatives);
      strand.execution.residue.chose(strand, choice);
      return choice;
    }
  }
}
