package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.History;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Repairs;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.search.Op;

/**
 * The accesses that the search sees. Each method returns when the access may run natively. The
 * strand's operation holds the cells, of which there are several in a wide access.
 */
public final class Steps {
  /** The site of an access whose races are deliberate. */
  static final int TRUSTED = 0;

  private Steps() {}

  public static void read(Strand strand, Cell cell, int order) {
    strand.newOp().read(strand.execution.location(cell));
    read(strand, order, TRUSTED);
  }

  public static void update(Strand strand, Cell cell) {
    strand.newOp().write(strand.execution.location(cell));
    update(strand);
  }

  /** A fence: {@code HALF} is not told apart by direction, so each has a flag. */
  public static void fence(Strand strand, boolean acquires, boolean releases) {
    if (acquires) {
      strand.knowledge.acquireFence();
    }
    if (releases) {
      strand.knowledge.releaseFence();
      strand.execution.machine.barrier(strand.id);
    }
    if (acquires && releases) {
      drain(strand);
    }
  }

  /** Empties the strand's store buffer, where that is all that a call has to do with others. */
  public static void drain(Strand strand) {
    if (strand.isUndrained()) {
      strand.newOp().drain();
      strand.execution.step(strand, Verb.FENCE, null);
    }
  }

  /** In a bounded queue, a hidden store takes a slot too, and so pushes older ones out. */
  static void fillSlot(Strand strand) {
    strand.newOp().buffer();
    strand.execution.step(strand, Verb.WRITE, null);
  }

  static void read(Strand strand, int order, int site) {
    Execution execution = strand.execution;
    Op op = strand.op();
    execution.step(strand, Verb.READ, execution.cellAt(op.location(0)));
    for (int i = 0; i < op.size(); i++) {
      Cell cell = execution.cellAt(op.location(i));
      // The JDK's concurrent classes count on a plain load to order the loads that depend on it.
      strand.knowledge.read(cell, order >= Order.HALF || (order == Order.PLAIN && site == TRUSTED));
      if (order == Order.PLAIN && site != TRUSTED) {
        findRaces(strand, cell, false, site);
      }
    }
  }

  /** A volatile store is buffered and drained with nothing between, so it may as well be direct. */
  static void write(Strand strand, int written, int site) {
    Execution execution = strand.execution;
    Op op = strand.op();
    Cell first = execution.cellAt(op.location(0));
    int repairs = execution.repairs == null ? 0 : execution.repairs.of(first);
    int order = Math.max(written, (repairs & Repairs.RELEASE) != 0 ? Order.HALF : Order.PLAIN);
    order = (repairs & Repairs.VOLATILE) != 0 ? Order.VOLATILE : order;
    boolean buffered = order != Order.VOLATILE && execution.buffersStores();
    if (buffered && order == Order.HALF) {
      execution.machine.barrier(strand.id);
    }
    if (buffered) {
      op.buffer();
    } else {
      op.drain();
    }
    execution.step(strand, buffered ? Verb.BUFFER : Verb.WRITE, first);
    strand.owesFence = buffered && (repairs & Repairs.FENCE_AFTER) != 0;
    for (int i = 0; i < op.size(); i++) {
      Cell cell = execution.cellAt(op.location(i));
      execution.heap.preserve(cell);
      if (order == Order.PLAIN && site != TRUSTED) {
        findRaces(strand, cell, true, site);
      }
      if (!buffered) {
        cell.flushedBy = 0;
      }
      strand.knowledge.write(
          buffered ? execution.buffer(strand, cell) : cell.released, written >= Order.HALF);
    }
  }

  /** A read-modify-write. One whose comparison fails is only a read. */
  static void update(Strand strand) {
    Execution execution = strand.execution;
    Op op = strand.op().drain();
    // Where additions commute, which came first must not show in what happens-before what.
    boolean acquires = !(strand.addsBlindly && execution.commutes);
    execution.step(strand, Verb.UPDATE, execution.cellAt(op.location(0)));
    for (int i = 0; i < op.size(); i++) {
      Cell cell = execution.cellAt(op.location(i));
      if (acquires || !execution.machine.trace().commutes(cell.location)) {
        strand.knowledge.acquire(cell);
      }
      if (op.writesAt(i, execution.heap.view(cell))) {
        execution.heap.preserve(cell);
        cell.flushedBy = 0;
        strand.knowledge.release(cell);
      }
    }
  }

  private static void findRaces(Strand strand, Cell cell, boolean write, int site) {
    History history = cell.history;
    int step = strand.execution.machine.trace().length() - 1;
    int rival = history.nextRival(History.NONE, strand.knowledge.clock, write);
    for (; rival != History.NONE; rival = history.nextRival(rival, strand.knowledge.clock, write)) {
      strand.execution.races.add(history.site(rival), history.step(rival), site, step);
    }
    history.record(strand.id, strand.knowledge.clock, write, site, step);
  }
}
