package dev.heddle.internal.sync;

import dev.heddle.internal.access.Order;
import dev.heddle.internal.access.Steps;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Detail;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Frames;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import java.util.Iterator;
import java.util.stream.Stream;

/** The interrupt flag. It stays in the thread's real field, where opaque code sees it too. */
public final class Interrupts {
  private static final StackWalker STACK = StackWalker.getInstance();

  private Interrupts() {}

  public static void interrupt(Strand strand, Thread target) {
    Pools.lookAt(strand, target);
    interruptWorker(strand, target);
  }

  /** As {@link #interrupt}, for a modelled pool's own use. */
  static void interruptWorker(Strand strand, Thread target) {
    Execution execution = strand.execution;
    Cell flag = flag(strand, target);
    strand.newOp().drain().write(execution.location(flag));
    execution.step(strand, Verb.INTERRUPT, flag);
    if (flag.holds != 0) {
      Detail.LATE_INTERRUPTS.require(strand);
    }
    set(strand, flag, 1);
    strand.knowledge.release(flag);
  }

  public static boolean isInterrupted(Strand strand, Thread target) {
    Pools.lookAt(strand, target);
    Cell flag = flag(strand, target);
    Steps.read(strand, flag, Order.VOLATILE);
    boolean set = strand.execution.heap.view(flag) != 0;
    if (set
        && target != strand.thread()
        && !Detail.WATCHED_FLAGS.isModelled(strand)
        && !STACK.walk(Interrupts::poolAsks)) {
      Detail.WATCHED_FLAGS.require(strand);
    }
    return set;
  }

  /**
   * Says whether an interrupt from now on would need {@link Detail#LATE_INTERRUPTS}. The strand's
   * last step must have touched the flag, so that it is ordered with every interrupt.
   */
  static void expectNone(Strand strand, boolean none) {
    Waits.interruptFlag(strand.execution, strand.self()).holds += none ? 1 : -1;
  }

  public static boolean getAndClear(Strand strand) {
    Execution execution = strand.execution;
    Cell flag = Waits.interruptFlag(execution, strand.self());
    strand.newOp().drain().writeIf(execution.location(flag), 1, 1);
    execution.step(strand, Verb.UPDATE, flag);
    boolean wasSet = execution.heap.view(flag) != 0;
    if (wasSet) {
      strand.knowledge.acquire(flag);
      set(strand, flag, 0);
    }
    return wasSet;
  }

  /** Clears the flag after the strand's alarm. Like the alarm, this is no step. */
  public static void forget(Strand strand) {
    set(strand, Waits.interruptFlag(strand.execution, strand.self()), 0);
  }

  /** Throws if a wait's result says that the thread is interrupted. */
  static void check(Strand strand, int reasons) throws InterruptedException {
    if ((reasons & Waits.INTERRUPTED) != 0) {
      getAndClear(strand);
      throw new InterruptedException();
    }
  }

  /** A pool asks only so as not to set a flag twice, which a wait that hides it would not show. */
  private static boolean poolAsks(Stream<StackWalker.StackFrame> frames) {
    for (Iterator<StackWalker.StackFrame> each = frames.iterator(); each.hasNext(); ) {
      String name = each.next().getClassName();
      if (!Frames.isHeddle(name) && !name.equals("java.lang.Thread")) {
        return name.startsWith("java.util.concurrent.ThreadPoolExecutor");
      }
    }
    return false;
  }

  private static Cell flag(Strand strand, Thread thread) {
    return Waits.interruptFlag(strand.execution, strand.execution.heap.track(thread));
  }

  private static void set(Strand strand, Cell flag, int value) {
    strand.execution.heap.preserve(flag);
    Raw.setBits(flag.base(), flag.offset, flag.width, value);
  }
}
