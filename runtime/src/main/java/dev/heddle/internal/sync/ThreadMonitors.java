package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Detail;
import dev.heddle.internal.sched.Learning;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Waits;
import org.jspecify.annotations.Nullable;

/**
 * Starting a platform thread, joining it and its end all enter its monitor. A join waits there, and
 * the end notifies. Among themselves these only order what the thread's life orders anyway, so just
 * a thread whose monitor the program enters pays for the steps.
 */
public final class ThreadMonitors {
  /** A lesson of older schedules: every end enters the monitor, and a join only if it holds it. */
  private static final String ALL_ENDS = "thread monitors";

  private ThreadMonitors() {}

  /** For a method of the thread's that is synchronized, and does nothing else that takes a step. */
  public static void passThrough(Strand strand, Thread thread) {
    unlock(strand, lock(strand, strand.execution.heap.track(thread)));
  }

  /** To be called before anything enters the monitor of a {@link Thread}. */
  static void entering(Strand strand, Tracked thread) {
    Learning learning = strand.execution.learning;
    if (!isVirtual(thread) && Detail.mayLearn(strand) && learning.lessons.learn(key(thread))) {
      Detail.THREAD_MONITORS.require(strand);
      learning.restartNow(strand);
    }
  }

  /** Enters the thread's monitor and returns it, if that could show. */
  static @Nullable Cell lock(Strand strand, Tracked thread) {
    return isEntered(strand, thread) ? enter(strand, thread) : null;
  }

  static boolean joinsInside(Strand strand, Tracked thread) {
    Cell monitor = strand.execution.heap.findCell(thread, ~Variable.MONITOR.ordinal());
    return isEntered(strand, thread)
        || (monitor != null && Mutex.holds(strand, monitor) > 0 && !isVirtual(thread));
  }

  /** Joins as the JDK does, which gives the monitor up meanwhile. */
  static boolean join(Strand strand, Tracked thread, long timeout) throws InterruptedException {
    Cell monitor = lock(strand, thread);
    boolean ended;
    try {
      ended = awaitEnd(strand, thread, timeout);
    } catch (InterruptedException e) {
      unlock(strand, monitor);
      throw e;
    }
    unlock(strand, monitor);
    return ended;
  }

  /** Returns the monitor, if the ending strand has to notify it. */
  static @Nullable Cell lockOwn(Strand strand) {
    return strand.execution.learning.lessons.knows(ALL_ENDS)
        ? enter(strand, strand.self())
        : lock(strand, strand.self());
  }

  static void notifyAndUnlock(Strand strand, Cell monitor) {
    WaitSets.wakeAll(strand, monitor, strand.cell(Variable.WAITERS));
    Mutex.unlock(strand, monitor);
  }

  static void unlock(Strand strand, @Nullable Cell monitor) {
    if (monitor != null) {
      Mutex.unlock(strand, monitor);
    }
  }

  private static boolean awaitEnd(Strand strand, Tracked thread, long timeout)
      throws InterruptedException {
    Cell monitor = strand.execution.cell(thread, Variable.MONITOR);
    Cell waiters = strand.execution.cell(thread, Variable.WAITERS);
    long start = timeout == Waits.FOREVER ? 0 : Clocks.stopwatch(strand);
    for (long left = timeout; Threads.isAlive(strand, (Thread) thread.reference()); ) {
      if (left <= 0) {
        return false;
      }
      boolean woken = WaitSets.await(strand, monitor, waiters, true, left);
      if (timeout != Waits.FOREVER) {
        left = woken ? timeout - (Clocks.stopwatch(strand) - start) : 0;
      }
    }
    return true;
  }

  private static Cell enter(Strand strand, Tracked thread) {
    Cell monitor = strand.execution.cell(thread, Variable.MONITOR);
    Mutex.lock(strand, monitor);
    return monitor;
  }

  private static boolean isEntered(Strand strand, Tracked thread) {
    return Detail.THREAD_MONITORS.isModelled(strand)
        && strand.execution.learning.lessons.knows(key(thread));
  }

  private static boolean isVirtual(Tracked thread) {
    Class<?> type = thread.reference().getClass();
    return type.getClassLoader() == null && type.getName().endsWith("VirtualThread");
  }

  private static String key(Tracked thread) {
    return thread.isFresh()
        ? "monitor of thread " + Long.toHexString(thread.name())
        : "monitors of old " + thread.reference().getClass().getName();
  }
}
