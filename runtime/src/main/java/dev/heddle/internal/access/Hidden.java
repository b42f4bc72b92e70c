package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.History;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.VectorClock;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;

/**
 * The plain accesses that the search does not see. That is sound while happens-before orders every
 * conflicting pair, under every model: no schedule could then change what they read. So each is
 * checked, and the first race makes its family of locations visible.
 */
public final class Hidden {
  private static final int ACCESSES_BETWEEN_CHECKS = 1 << 16;

  private Hidden() {}

  static void access(
      Strand strand, Tracked object, long offset, int width, Watch watch, boolean write) {
    if (write && strand.isUndrained() && strand.execution.hasBoundedQueues()) {
      Steps.fillSlot(strand);
    }
    if (strand.probe.isOn()) {
      strand.probe.add(object, offset, width, watch, write);
    }
    if (isSoleUse(strand, object, write)) {
      return;
    }
    Execution execution = strand.execution;
    VectorClock clock = strand.knowledge.clock;
    object.soleUser = 0;
    int known = clock.get(object.maker);
    if (object.soleWrite > known || (write && object.soleRead > known)) {
      execution.learning.sharedEarly(object);
    }
    Cell cell = execution.heap.cell(object, offset, width, watch);
    if (write) {
      execution.heap.preserve(cell);
    }
    if (cell.history.nextRival(History.NONE, clock, write) == History.NONE) {
      cell.history.record(strand.id, clock, write, Steps.TRUSTED, 0);
    } else {
      execution.learning.reveal(watch);
    }
    if ((++execution.pulse & ACCESSES_BETWEEN_CHECKS - 1) == 0) {
      execution.limits.check(strand);
    }
  }

  /** Whether the object is this strand's alone, in which case the access is now accounted for. */
  static boolean isSoleUse(Strand strand, Tracked object, boolean write) {
    if (object.soleUser != strand.id) {
      return false;
    }
    if (write) {
      object.soleWrite = strand.knowledge.epoch;
    } else {
      object.soleRead = strand.knowledge.epoch;
    }
    return true;
  }
}
