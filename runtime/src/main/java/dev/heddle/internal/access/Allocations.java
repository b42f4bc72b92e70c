package dev.heddle.internal.access;

import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Strand;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Names each new object by the thread that made it, and its number there. */
public final class Allocations {
  private static final int OBJECTS_BETWEEN_CHECKS = 1 << 12;
  private static final int LARGE_ARRAY = 1 << 12;

  private Allocations() {}

  /** The family is for the elements, if the object is an array. */
  public static void made(Strand strand, Object object, @Nullable Watch elements) {
    Heap heap = strand.execution.heap;
    int serial = strand.objectsMade;
    Tracked tracked = heap.made(object, strand.id, serial, strand.lineage.seed + serial);
    if (tracked == null) {
      return;
    }
    int length = 0;
    if (object.getClass().isArray()) {
      length = Array.getLength(object);
      heap.madeArray(tracked, length, elements);
    }
    tracked.soleUser = strand.execution.learning.isSharedEarly(tracked) ? 0 : strand.id;
    if ((++strand.objectsMade & OBJECTS_BETWEEN_CHECKS - 1) == 0 || length > LARGE_ARRAY) {
      strand.execution.limits.check(strand);
    }
  }

  /** A new array of new arrays. */
  public static void madeNested(Strand strand, Object array, Watch elements) {
    made(strand, array, elements);
    if (array instanceof Object[] rows) {
      for (int i = 0; i < rows.length && rows[i] != null; i++) {
        madeNested(strand, rows[i], elements);
      }
    }
  }
}
