package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Waits;
import org.jspecify.annotations.Nullable;

/**
 * A thread that ends notifies its own monitor, and a join waits on that. Only a program that waits
 * there too, or joins with the monitor held, pays for the steps.
 */
public final class ThreadMonitors {
  private static final String LESSON = "thread monitors";

  private ThreadMonitors() {}

  /** To be called before a wait on the monitor of a {@link Thread}. */
  public static void expectNotice(Strand strand) {
    if (strand.execution.learning.lessons.learn(LESSON)) {
      strand.execution.learning.restartNow(strand);
    }
  }

  static boolean isHeld(Strand strand, Cell life) {
    Cell monitor = strand.execution.heap.findCell(life.object, ~Variable.MONITOR.ordinal());
    return monitor != null && Mutex.holds(strand, monitor) > 0;
  }

  /** Joins as the JDK does, which gives the monitor up meanwhile. */
  static boolean join(Strand strand, Thread thread, Cell life, long timeout)
      throws InterruptedException {
    expectNotice(strand);
    Cell monitor = strand.execution.cell(life.object, Variable.MONITOR);
    Cell waiters = strand.execution.cell(life.object, Variable.WAITERS);
    long start = timeout == Waits.FOREVER ? 0 : Clocks.read(strand);
    for (long left = timeout; Threads.isAlive(strand, thread); ) {
      if (left <= 0) {
        return false;
      }
      boolean woken = WaitSets.await(strand, monitor, waiters, true, left);
      if (timeout != Waits.FOREVER) {
        left = woken ? timeout - (Clocks.read(strand) - start) : 0;
      }
    }
    return true;
  }

  /** Returns the monitor, if the ending strand has to notify it. */
  static @Nullable Cell lockOwn(Strand strand) {
    if (!strand.execution.learning.lessons.knows(LESSON)) {
      return null;
    }
    Cell monitor = strand.cell(Variable.MONITOR);
    Mutex.lock(strand, monitor);
    return monitor;
  }

  static void notifyAndUnlock(Strand strand, Cell monitor) {
    WaitSets.wakeAll(strand, monitor, strand.cell(Variable.WAITERS));
    Mutex.unlock(strand, monitor);
  }
}
