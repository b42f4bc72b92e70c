package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Learning;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.search.Ints;
import dev.heddle.internal.search.Op;
import java.lang.reflect.Array;

/**
 * Gathers all that an indivisible call touches, and announces it as one step: the call runs after
 * the last step before it, so an earlier one would claim an order that it does not have. Like plain
 * accesses, these stay hidden until two of them race.
 */
public final class Footprint {
  /** Names that variable in traces. */
  private static final class OpaqueObjects {}

  private Footprint() {}

  /** A call that only reads or changes what is inside one object. */
  public static void ofState(Strand strand, Object object, boolean write) {
    addState(strand, strand.execution.heap.track(object), write);
    announce(strand);
  }

  static void addState(Strand strand, Tracked object, boolean write) {
    Watch state = object.layout().state;
    Execution execution = strand.execution;
    boolean joint =
        !Accesses.isHidden(strand, state) && execution.learning.lessons.knows(state.jointKey());
    add(
        strand,
        joint ? execution.heap.track(OpaqueObjects.class) : object,
        Cell.STATE,
        Long.BYTES,
        state,
        write);
  }

  /**
   * Which objects are related changes as threads run, but a step must not. So once related objects
   * are visible, one variable stands for all objects of their classes.
   */
  static void requireJoint(Strand strand, Tracked object) {
    Learning learning = strand.execution.learning;
    learning.reveal(object.layout().state);
    if (learning.lessons.learn(object.layout().state.jointKey())) {
      learning.restart();
    }
  }

  static void addField(Strand strand, Tracked object, FieldInfo field, boolean write) {
    add(strand, object, field.offset, field.width, field, write);
  }

  /** The plain fields of one of the JDK's containers, and the arrays that it holds directly. */
  static void addContainer(Strand strand, Tracked object, boolean write) {
    for (FieldInfo field : object.layout().instanceFields) {
      if (field.isVolatile || !field.owner.startsWith("java.")) {
        continue;
      } else if (!field.isFinal) {
        add(strand, object, field.offset, field.width, field, write);
      }
      Object value =
          field.width == Raw.REFERENCE
              ? Raw.UNSAFE.getReference(object.reference(), field.offset)
              : null;
      if (value != null && value.getClass().isArray()) {
        addElements(strand, value, 0, Array.getLength(value), write);
      }
    }
  }

  /** Nothing says whether an array is read or filled, so it counts as written. */
  public static void addElements(Strand strand, Object array, int from, int to) {
    addElements(strand, array, from, to, true);
  }

  static void addElements(Strand strand, Object array, int from, int to, boolean write) {
    Execution execution = strand.execution;
    Tracked object = execution.heap.track(array);
    if (to - from > Bulk.MAX_LENT && object.soleUser != strand.id) {
      addState(strand, object, write);
      execution.assumptions.add(
          "large array",
          "Opaque code that is given a "
              + array.getClass().getTypeName()
              + " of over "
              + Bulk.MAX_LENT
              + " elements neither races on them nor changes an older one (explored tests that).");
    } else if (Accesses.isHidden(strand, object.elements())) {
      Bulk.hidden(strand, object, from, to, write);
    } else {
      for (int i = from; i < to; i++) {
        addVisible(strand, Bulk.cell(strand, object, i), write);
      }
    }
  }

  /** Takes the step, if any location is visible. It orders nothing else, but drains the buffer. */
  public static void announce(Strand strand) {
    Ints locations = strand.opaque.locations;
    if (locations.size() == 0) {
      return;
    }
    Execution execution = strand.execution;
    Op op = strand.newOp().drain().order(false, false, false);
    long added = ++execution.pulse;
    int writes = addOnce(execution, op, locations, true, added);
    addOnce(execution, op, locations, false, added);
    locations.clear();
    execution.step(strand, writes > 0 ? Verb.UPDATE : Verb.READ, execution.cellAt(op.location(0)));
    for (int i = 0; i < writes; i++) {
      Cell cell = execution.cellAt(op.location(i));
      execution.heap.preserve(cell);
      cell.flushedBy = 0;
      cell.modelValue++;
    }
  }

  /** Adds the writes or the reads, and returns the size of the operation. */
  private static int addOnce(
      Execution execution, Op op, Ints locations, boolean writes, long added) {
    for (int i = 0; i < locations.size(); i++) {
      int entry = locations.get(i);
      Cell cell = execution.cellAt(entry < 0 ? ~entry : entry);
      if ((entry >= 0) == writes && cell.judgedIn != added) {
        cell.judgedIn = added;
        // A graph could let a read see an older version, which a real object no longer has.
        if (writes || (execution.graphs != null && cell.isModel())) {
          op.write(cell.location);
        } else {
          op.read(cell.location);
        }
      }
    }
    return op.size();
  }

  private static void addVisible(Strand strand, Cell cell, boolean write) {
    int location = strand.execution.location(cell);
    strand.opaque.locations.add(write ? location : ~location);
  }

  private static void add(
      Strand strand, Tracked object, long offset, int width, Watch watch, boolean write) {
    if (Accesses.isHidden(strand, watch)) {
      strand.hiddenAccesses++;
      Hidden.access(strand, object, offset, width, watch, write);
    } else {
      addVisible(strand, strand.execution.heap.cell(object, offset, width, watch), write);
    }
  }
}
