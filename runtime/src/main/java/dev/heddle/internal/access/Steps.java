package dev.heddle.internal.access;

import dev.heddle.internal.config.Settings;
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

  /** A fence: {@code HALF} is not told apart by direction, so each has a flag. */
  public static void fence(Strand strand, boolean acquires, boolean releases) {
    if (acquires) {
      strand.knowledge.acquireFence();
    }
    if (releases) {
      strand.knowledge.releaseFence();
      strand.execution.machine.barrier(strand.id);
    }
    if (strand.execution.graphs != null) {
      Op op = strand.newOp().fence().order(acquires, releases, acquires && releases);
      if (op.isSequential()) {
        op.drain();
      }
      strand.execution.step(strand, Verb.FENCE, null);
    } else if (acquires && releases) {
      drain(strand);
    }
  }

  /** At the end of a constructor that set a final field. */
  public static void freeze(Strand strand, Object object) {
    strand.execution.freeze(strand, object);
    if (strand.looseStores.size() > 0) {
      Freezes.freeze(strand, object);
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

  static void read(Strand strand, int written, int site) {
    Execution execution = strand.execution;
    Op op = strand.op();
    Cell first = execution.cellAt(op.location(0));
    int repairs = repairs(execution, first, true);
    // The JDK's concurrent classes count on a plain load to order the loads that depend on it.
    boolean acquires = written >= Order.HALF || (written == Order.PLAIN && site == TRUSTED);
    boolean isVolatile = written == Order.VOLATILE || (repairs & Repairs.VOLATILE) != 0;
    op.order(acquires || isVolatile || (repairs & Repairs.ACQUIRE) != 0, false, isVolatile);
    execution.step(strand, Verb.READ, first);
    strand.owesFence = (repairs & Repairs.FENCE_AFTER) != 0;
    if (!acquires && written == Order.PLAIN) {
      strand.journal.notePlainRead();
    }
    for (int i = 0; i < op.size(); i++) {
      Cell cell = execution.cellAt(op.location(i));
      strand.knowledge.read(cell, acquires);
      if (written == Order.PLAIN && site != TRUSTED) {
        findRaces(strand, cell, false, site);
      }
    }
  }

  /** A volatile store is buffered and drained with nothing between, so it may as well be direct. */
  static void write(Strand strand, int written, int site) {
    Execution execution = strand.execution;
    Op op = strand.op();
    Cell first = execution.cellAt(op.location(0));
    int repairs = repairs(execution, first, false);
    boolean isVolatile = written == Order.VOLATILE || (repairs & Repairs.VOLATILE) != 0;
    boolean releases = written >= Order.HALF || isVolatile || (repairs & Repairs.RELEASE) != 0;
    boolean buffered = !isVolatile && execution.buffersStores();
    if (buffered && releases) {
      execution.machine.barrier(strand.id);
    }
    if (buffered) {
      op.buffer();
    } else if (isVolatile) {
      op.drain();
    }
    op.order(false, releases, isVolatile);
    execution.step(strand, buffered ? Verb.BUFFER : Verb.WRITE, first);
    strand.owesFence = (repairs & Repairs.FENCE_AFTER) != 0;
    for (int i = 0; i < op.size(); i++) {
      Cell cell = execution.cellAt(op.location(i));
      execution.heap.preserve(cell);
      if (written == Order.PLAIN && site != TRUSTED) {
        findRaces(strand, cell, true, site);
      }
      if (!buffered) {
        cell.flushedBy = 0;
      }
      if (execution.graphs != null && !isVolatile) {
        strand.undrained = true;
        strand.looseStores.add(cell.location);
      } else {
        Freezes.noteOrderedWrite(strand, cell);
      }
      strand.knowledge.write(
          buffered ? execution.buffer(strand, cell) : cell.released, written >= Order.HALF);
    }
  }

  /** A read-modify-write. One whose comparison fails is only a read. */
  static void update(Strand strand, int order) {
    Execution execution = strand.execution;
    Op op = strand.op().drain();
    Cell first = execution.cellAt(op.location(0));
    boolean acquires = order >= Order.VOLATILE;
    boolean releases = order == Order.VOLATILE || order == Order.HALF;
    int repairs =
        order == Order.VOLATILE
            ? 0
            : repairs(execution, first, true) | repairs(execution, first, false);
    boolean isVolatile = order == Order.VOLATILE || (repairs & Repairs.VOLATILE) != 0;
    op.order(
        acquires || isVolatile || (repairs & Repairs.ACQUIRE) != 0,
        releases || isVolatile || (repairs & Repairs.RELEASE) != 0,
        isVolatile);
    // Where additions commute, which came first must not show in what happens-before what.
    boolean blind = strand.addsBlindly && execution.commutes;
    execution.step(strand, Verb.UPDATE, first);
    strand.owesFence = (repairs & Repairs.FENCE_AFTER) != 0;
    for (int i = 0; i < op.size(); i++) {
      Cell cell = execution.cellAt(op.location(i));
      if (!blind || !execution.machine.trace().commutes(cell.location)) {
        strand.knowledge.update(cell, acquires);
      }
      if (op.writesAt(i, execution.heap.view(cell))) {
        execution.heap.preserve(cell);
        cell.flushedBy = 0;
        Freezes.noteOrderedWrite(strand, cell);
        strand.knowledge.write(cell.released, releases);
      }
    }
  }

  private static int repairs(Execution execution, Cell cell, boolean load) {
    return execution.repairs == null ? 0 : execution.repairs.of(cell, load);
  }

  private static void findRaces(Strand strand, Cell cell, boolean write, int site) {
    if (strand.execution.settings.races() == Settings.RaceMode.OFF) {
      return;
    }
    History history = cell.history;
    int step = strand.execution.machine.trace().length() - 1;
    int rival = history.nextRival(History.NONE, strand.knowledge.clock, write);
    for (; rival != History.NONE; rival = history.nextRival(rival, strand.knowledge.clock, write)) {
      strand.execution.races.add(history.site(rival), history.step(rival), site, step);
    }
    history.record(strand.id, strand.knowledge.clock, write, site, step);
  }
}
