package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.History;
import dev.heddle.internal.heap.LibrarySite;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.VectorClock;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;

/**
 * Libraries whose calls are not ordered, such as loggers. A proof names those that threads share.
 */
public final class Libraries {
  private static final String KIND = "library";

  private Libraries() {}

  public static void call(Strand strand, LibrarySite site) {
    Execution execution = strand.execution;
    String pattern = site.pattern();
    if (site.configures() && !execution.residue.isSuspect()) {
      execution.residue.suspect(
          "An earlier run of the test called into " + pattern + ", whose state is not undone.");
    }
    Tracked all = execution.heap.track(Libraries.class);
    Cell cell = execution.heap.modelCell(all, pattern.hashCode() >>> 2);
    VectorClock clock = strand.knowledge.clock;
    if (cell.model == null && cell.history.nextRival(History.NONE, clock, true) != History.NONE) {
      cell.model = pattern;
      execution.assumptions.add(
          KIND,
          "The order of two threads' calls into "
              + pattern
              + " does not matter (explored="
              + pattern
              + (site.givenAsOpaque() ? " in place of opaque" : "")
              + " tests that).");
    }
    cell.history.record(strand.id, clock, true, Steps.TRUSTED, 0);
  }
}
