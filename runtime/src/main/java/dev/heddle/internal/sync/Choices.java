package dev.heddle.internal.sync;

import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;

/** Decisions of which every outcome is explored. */
public final class Choices {
  private Choices() {}

  public static int choose(Strand strand, int alternatives) {
    if (alternatives == 1) {
      return 0;
    }
    strand.newOp().choose(alternatives);
    return strand.execution.step(strand, Verb.CHOOSE, null);
  }
}
