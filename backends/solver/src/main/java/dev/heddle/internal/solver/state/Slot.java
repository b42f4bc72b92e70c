package dev.heddle.internal.solver.state;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.LiftedThread;

/**
 * A variable of an object. A negative offset is one that only the lifter knows of.
 *
 * @param type the first letter of its descriptor; {@code L} for any reference
 * @param family as in a {@link LiftedProgram.Touch}
 */
public record Slot(Thing thing, long offset, char type, String family) {
  private static final long EXISTS = -1;
  private static final long MONITOR = -2;
  private static final long LOCK = -3;
  private static final long FIRST_PART = -10;
  private static final long FIRST_HOLDS = -1_000;

  public static Slot of(Thing thing, FieldInfo field) {
    return new Slot(thing, field.offset, field.type == '[' ? 'L' : field.type, field.key);
  }

  public static Slot element(Thing array, int index) {
    Class<?> component = array.type.getComponentType();
    char type = component.isPrimitive() ? component.descriptorString().charAt(0) : 'L';
    return new Slot(array, Layout.of(array.type).offsetOf(index), type, LiftedProgram.ELEMENTS);
  }

  /** It holds 1 while it is taken. */
  public static Slot lock(Thing thing, boolean monitor) {
    return new Slot(thing, monitor ? MONITOR : LOCK, 'I', LiftedProgram.LOCKS);
  }

  /** A value that an object gets as it is made, such as a box's or one that a lambda captures. */
  public static Slot part(Thing thing, int index, char type) {
    return new Slot(thing, FIRST_PART - index, type, "");
  }

  /** Only a path on which the object is made has it. */
  static Slot existence(Thing thing) {
    return new Slot(thing, EXISTS, 'I', "");
  }

  /** Of a lock: how often one thread has entered it. */
  public Slot holdsOf(LiftedThread thread) {
    return new Slot(thing, FIRST_HOLDS * (thread.number + 1) + offset, 'I', "");
  }

  public int width() {
    return type == 'J' || type == 'D' ? Long.SIZE : Integer.SIZE;
  }
}
