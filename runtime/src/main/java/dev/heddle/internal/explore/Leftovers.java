package dev.heddle.internal.explore;

import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import java.util.List;

/** The threads that would keep a real JVM from exiting after the scenario has returned. */
final class Leftovers {
  private static final String KIND = "leftover";

  private Leftovers() {}

  /** To be called after an execution that ran to its end. */
  static void note(Execution execution) {
    List<Strand> strands = execution.strands.started();
    for (int i = 0; i < strands.size() && !execution.exited; i++) {
      Strand strand = strands.get(i);
      if (!strand.hasEnded()
          && !strand.thread().isDaemon()
          && !execution.assumptions.hasAny(KIND)) {
        execution.assumptions.add(
            KIND,
            "Thread \""
                + Texts.name(strand)
                + "\", which is no daemon, may be left waiting (requireTermination=true tests that, as a join would).");
      }
    }
  }
}
