package dev.heddle.internal.primitive.wait;

import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Verb;

/** Decisions of which every outcome is explored. */
public final class Choices {
  private Choices() {}

  public static int choose(Strand strand, int alternatives) {
    return choose(strand, alternatives, false);
  }

  /** If the alternatives grow, a sample favours the later ones. */
  public static int choose(Strand strand, int alternatives, boolean grows) {
    if (alternatives == 1) {
      return 0;
    }
    strand.newOp().choose(alternatives).growing(grows);
    return strand.step(Verb.CHOOSE, null);
  }
}
