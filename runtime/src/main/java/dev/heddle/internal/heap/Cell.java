package dev.heddle.internal.heap;

import org.jspecify.annotations.Nullable;

/**
 * One location in the current execution: a field, an array element, a byte outside the heap, or a
 * variable of a modelled primitive, which has a negative offset.
 */
public final class Cell {
  /** The offset of the variable that stands for all that is inside an opaque object. */
  public static final long STATE = Integer.MIN_VALUE;

  public Tracked object = Heap.NOBODY;
  public long offset;
  public int width;
  public @Nullable Watch watch;

  /** Its number in the trace, or -1 until it takes part in a step. */
  public int location;

  public long modelValue;

  /** The thread that has to act before others get past this cell, or 0. */
  public int holder;

  /** How often the holder has entered. */
  public int holds;

  /** Whatever else a primitive has to remember. */
  public @Nullable Object model;

  public final History history = new History();

  /** What a thread learns by acquiring from here. */
  public final VectorClock released = new VectorClock();

  /** The thread whose buffered store was the last write, or 0. */
  public int flushedBy;

  /** The running thread's buffered stores here. If any, the heap shows those, not memory. */
  public int masks;

  public final Value masked = new Value();

  /** Scratch space for judging one turn of a loop. */
  public long judgedIn;

  public long valueInTurn;
  public boolean writtenInTurn;

  /** Whether it was written after executions may have begun to differ. */
  public boolean writtenLate;

  final Value original = new Value();
  boolean dirty;
  int slot;

  public boolean isModel() {
    return offset < 0;
  }

  public boolean isDirty() {
    return dirty;
  }

  public boolean isOffHeap() {
    return object.reference instanceof Block;
  }

  /** Whether its memory has been freed, and must not be touched. */
  public boolean isGone() {
    return object.reference instanceof Block block && block.freed;
  }

  public @Nullable Object base() {
    return isOffHeap() ? null : object.reference;
  }
}
