package dev.heddle.internal.sync;

import dev.heddle.internal.access.Order;
import dev.heddle.internal.access.Steps;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;

/** The interrupt flag. It stays in the thread's real field, where opaque code sees it too. */
public final class Interrupts {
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
    set(strand, flag, 1);
    strand.knowledge.release(flag);
  }

  public static boolean isInterrupted(Strand strand, Thread target) {
    Pools.lookAt(strand, target);
    Cell flag = flag(strand, target);
    Steps.read(strand, flag, Order.VOLATILE);
    return strand.execution.heap.view(flag) != 0;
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

  private static Cell flag(Strand strand, Thread thread) {
    return Waits.interruptFlag(strand.execution, strand.execution.heap.track(thread));
  }

  private static void set(Strand strand, Cell flag, int value) {
    strand.execution.heap.preserve(flag);
    Raw.setBits(flag.base(), flag.offset, flag.width, value);
  }
}
