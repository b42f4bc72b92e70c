package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.search.Ints;

/**
 * The modelled waits of one thread in which the real code might have parked, and so used up the
 * thread's permit. If the program then counts on that permit, the real code has to run.
 */
public final class SparedParks {
  private final Ints locations = new Ints();
  private int lastEpoch;

  /** The cell is one of a modelled synchronizer or pool, and has been part of a step. */
  public void add(Strand strand, Cell cell) {
    int last = locations.size() - 1;
    if (last < 0 || locations.get(last) != cell.location) {
      locations.add(cell.location);
    }
    lastEpoch = strand.knowledge.epoch;
  }

  /** To be called when a park of the program's own finds the permit. */
  public void requireNoneBefore(Strand strand, Cell permit) {
    Learning learning = strand.execution.learning;
    if (locations.size() == 0
        || permit.released.get(strand.id) >= lastEpoch
        || learning.replays()) {
      return;
    }
    for (int i = 0; i < locations.size(); i++) {
      Cell cell = strand.execution.cellAt(locations.get(i));
      if (cell.object.pool != null) {
        learning.seePool(strand, cell.object.pool);
      }
      learning.seeQueue(cell);
    }
    learning.restartNow(strand);
  }

  /**
   * To be called before a park of the program's own. A real waiter that is unparked just as it gets
   * through keeps the permit, and its next park returns at once. A thread that has run a loop is
   * taken to park again, since the real code would multiply the executions of every custom lock.
   */
  public void requireNoneLeftOver(Strand strand, Cell permit) {
    Learning learning = strand.execution.learning;
    if (locations.size() == 0
        || strand.journal.isWanted()
        || (permit.modelValue != 0 && strand.knowledge.clock.covers(permit.released))
        || learning.replays()) {
      return;
    }
    for (int i = 0; i < locations.size(); i++) {
      Cell cell = strand.execution.cellAt(locations.get(i));
      if (cell.object.pool == null) {
        learning.seeQueue(cell);
        learning.restartNow(strand);
      }
    }
  }

  public void clear() {
    locations.clear();
  }
}
