package dev.heddle.internal.hook;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Waits;
import dev.heddle.internal.sync.Clocks;
import dev.heddle.internal.sync.Synchronizers;
import dev.heddle.internal.sync.WaitSets;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The conditions of modelled locks. Those of other synchronizers run their real code. */
public final class ConditionHooks {
  private ConditionHooks() {}

  public static @Nullable Object awaitSignal(Object condition) throws InterruptedException {
    return await(condition, true, Waits.FOREVER);
  }

  public static @Nullable Object awaitSignalUninterruptibly(Object condition)
      throws InterruptedException {
    return await(condition, false, Waits.FOREVER);
  }

  public static @Nullable Object awaitSignalFor(Object condition, long time, TimeUnit unit)
      throws InterruptedException {
    return await(condition, true, unit.toNanos(time));
  }

  @SuppressWarnings("JavaUtilDate") // The intercepted method takes one.
  public static @Nullable Object awaitSignalUntil(Object condition, Date deadline)
      throws InterruptedException {
    long millis = deadline.getTime();
    long timeout;
    try (Strand strand = Strand.enter()) {
      timeout = strand == null ? 0 : Clocks.until(strand, millis);
    }
    return await(condition, true, timeout);
  }

  /** Returns the time that is left. Under {@code ANYTIME}, a signal is taken to come at once. */
  public static @Nullable Object awaitSignalNanos(Object condition, long nanos)
      throws InterruptedException {
    Strand strand = Strand.current();
    if (strand == null) {
      return null;
    }
    long start = strand.execution.time.now();
    if (!(await(condition, true, nanos) instanceof Boolean signalled)) {
      return null;
    }
    long passed = strand.execution.time.anytime ? 0 : strand.execution.time.now() - start;
    return Math.min(Math.max(nanos, 0) - passed, signalled ? Long.MAX_VALUE : 0);
  }

  public static @Nullable Object signal(Object condition) {
    return wake(condition, false);
  }

  public static @Nullable Object signalAll(Object condition) {
    return wake(condition, true);
  }

  private static @Nullable Object await(Object condition, boolean interruptible, long timeout)
      throws InterruptedException {
    try (Strand strand = Strand.enter()) {
      Cell lock = strand == null ? null : lockOf(strand, condition);
      if (strand == null || lock == null) {
        return null;
      }
      if (Synchronizers.isFair(lock)) {
        // Signalled threads get a fair lock back in the order in which they waited.
        Synchronizers.runReal(strand, lock);
      }
      return WaitSets.await(strand, lock, waiters(strand, condition), interruptible, timeout);
    }
  }

  private static @Nullable Object wake(Object condition, boolean all) {
    try (Strand strand = Strand.enter()) {
      Cell lock = strand == null ? null : lockOf(strand, condition);
      if (strand == null || lock == null) {
        return null;
      }
      Cell waiters = waiters(strand, condition);
      if (!waiters.object.isFresh()) {
        Synchronizers.requireNoRealWaiter(
            strand, Synchronizers.peek(condition, "firstWaiter"), "nextWaiter");
      }
      if (all) {
        WaitSets.wakeAll(strand, lock, waiters);
      } else {
        WaitSets.wakeOne(strand, lock, waiters, false);
      }
      return Hooks.DONE;
    }
  }

  private static @Nullable Cell lockOf(Strand strand, Object condition) {
    return Synchronizers.lock(strand, Synchronizers.inside(strand, condition));
  }

  private static Cell waiters(Strand strand, Object condition) {
    return strand.execution.cell(strand.execution.heap.track(condition), Variable.WAITERS);
  }
}
