package dev.heddle.samples.linearizability;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;

/** Finds the bug of one structure again and again. Arguments: the structure, and how often. */
public final class HeddleChecks {
  private HeddleChecks() {}

  public static void main(String[] args) {
    BuggyStructure structure = BuggyStructure.valueOf(args[0]);
    TimeToFailure.repeat(
        Integer.parseInt(args[1]),
        round -> {
          // Each round draws other samples.
          Options options = Options.fromSystemProperties().withSeed(round);
          Exploration search = Heddle.explore(options, () -> structure.operations().check(2, 8));
          return search + "\n" + search.failure().orElseThrow();
        });
  }
}
