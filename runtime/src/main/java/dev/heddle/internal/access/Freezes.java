package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.FinalFields;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import java.util.Objects;

/**
 * Final fields on execution graphs. A barrier would also order the object's other fields, which the
 * weaker models do not promise; so just the writes that the guarantee covers are marked.
 */
final class Freezes {
  private Freezes() {}

  /** Being volatile or atomic does not carry a write along with a racy reference to its object. */
  static void noteOrderedWrite(Strand strand, Cell cell) {
    if (strand.execution.graphs != null
        && cell.object.maker == strand.id
        && strand.execution.settings.isReleaseAcquire()
        && strand.looseStores.indexOf(cell.location) < 0) {
      strand.looseStores.add(cell.location);
    }
  }

  static void freeze(Strand strand, Object object) {
    Execution execution = strand.execution;
    strand.newOp().freeze();
    execution.step(strand, Verb.FREEZE, null);
    FinalFields reached = new FinalFields(execution.heap);
    reached.freeze(object, 1);
    for (int i = strand.looseStores.size() - 1; i >= 0; i--) {
      Cell cell = execution.cellAt(strand.looseStores.get(i));
      boolean isFinal = cell.watch instanceof FieldInfo field && field.isFinal;
      if (cell.object.is(object) ? isFinal : reached.reaches(cell.object.reference())) {
        Objects.requireNonNull(execution.graphs).freeze(strand.id, cell.location);
        strand.looseStores.removeAt(i);
      }
    }
  }
}
