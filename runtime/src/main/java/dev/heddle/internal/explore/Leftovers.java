package dev.heddle.internal.explore;

import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The threads that would keep a real JVM from exiting after the scenario has returned. */
final class Leftovers {
  private static final int MAX_NAMES = 5;

  private final Set<String> names = new TreeSet<>();

  private boolean inMain;

  /** To be called after an execution that ran to its end. */
  void note(Execution execution) {
    if (execution.exited) {
      return;
    }
    List<Strand> strands = execution.strands.started();
    for (int i = 0; i < strands.size() && names.size() < MAX_NAMES; i++) {
      Strand strand = strands.get(i);
      if (!strand.hasEnded() && !strand.thread().isDaemon()) {
        String name = Texts.name(strand);
        if (names.add(name)) {
          execution.assumptions.add(
              "leftover",
              "Thread \""
                  + name
                  + "\", which is no daemon, may be left waiting (requireTermination=true tests that, as a join would).");
        }
        inMain = execution.awaitsNonDaemons;
      }
    }
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (String name : inMain ? names : Set.<String>of()) {
      warnings.add(
          "After main has returned, thread \""
              + name
              + "\" can be left waiting for ever. It is no daemon, so a real JVM would"
              + " not exit. Join it to see that as a deadlock, with its steps.");
    }
    return warnings;
  }
}
