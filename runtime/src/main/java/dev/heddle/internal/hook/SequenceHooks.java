package dev.heddle.internal.hook;

import dev.heddle.internal.access.Footprint;
import dev.heddle.internal.sched.Detail;
import dev.heddle.internal.sched.Strand;

/**
 * An opaque library's numbering of calls. It orders them only once the program reads the numbers.
 */
public final class SequenceHooks {
  private static final String LESSON = "numbered calls";

  /** Names the variable in traces. */
  private static final class CallNumbers {}

  private SequenceHooks() {}

  public static void numberCall() {
    int token = RegionHooks.enterProgram();
    try (Strand strand = Strand.enter()) {
      if (strand != null && strand.execution.learning.lessons.knows(LESSON)) {
        Footprint.ofState(strand, CallNumbers.class, true);
      }
    } finally {
      RegionHooks.leaveQuietly(token);
    }
  }

  public static void readNumbers() {
    int token = RegionHooks.enterProgram();
    try (Strand strand = Strand.enter()) {
      if (strand != null
          && Detail.mayLearn(strand)
          && strand.execution.learning.lessons.learn(LESSON)) {
        strand.execution.learning.restart();
      }
    } finally {
      RegionHooks.leaveQuietly(token);
    }
  }
}
