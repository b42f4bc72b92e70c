package dev.heddle.internal.access;

import dev.heddle.internal.carrier.CarrierThread;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Intrusion;
import dev.heddle.internal.sched.Strand;
import org.jspecify.annotations.Nullable;

/**
 * Notices threads that are not ours when they touch the explored objects. They read the tables
 * while those change, so one touch can be missed or be stale; neither can do harm.
 */
public final class Outsiders {
  /** For a touch whose place in the object is not known. */
  public static final long ANY_OFFSET = Long.MIN_VALUE;

  private static final long ELEMENT = Long.MIN_VALUE + 1;

  private static volatile @Nullable Execution watched;
  private static @Nullable Thread watchdog;

  private Outsiders() {}

  /** Starts or, with null, stops watching. The calling thread is above suspicion. */
  public static void watch(@Nullable Execution execution) {
    watchdog = execution == null ? null : Thread.currentThread();
    watched = execution;
  }

  /** Called for each access that no strand makes. */
  public static void touch(@Nullable Object base, long offset, boolean write) {
    check(base, offset, 0, write);
  }

  public static void touchElement(Object array, int index, boolean write) {
    check(array, ELEMENT, index, write);
  }

  private static void check(@Nullable Object base, long offset, int index, boolean write) {
    Execution execution = watched;
    Thread thread = Thread.currentThread();
    if (base == null
        || execution == null
        || thread instanceof CarrierThread
        || thread == watchdog) {
      return;
    }
    try {
      Tracked object = execution.heap.find(base);
      if (object == null) {
        return;
      }
      Cell cell =
          offset == ELEMENT
              ? execution.heap.findElement(object, index)
              : execution.heap.findCell(object, offset);
      boolean clashes =
          object.isFresh()
              || (cell != null ? write || cell.isDirty() : write && offset == ANY_OFFSET);
      if (clashes && execution.intrusion == null && object.is(base)) {
        execution.intrusion = new Intrusion(thread, base.getClass());
      }
    } catch (NullPointerException | ArrayIndexOutOfBoundsException tornRead) {
      // The tables were being cleared or grown.
    }
  }

  /** Ends the execution, because it depends on what an outside thread does. */
  public static void met(Strand strand, String threadName, String how) {
    strand.execution.quit(strand, Ending.gap(Intrusion.reason(threadName, how)));
  }

  public static boolean isWatchdog(Thread thread) {
    return thread == watchdog;
  }
}
