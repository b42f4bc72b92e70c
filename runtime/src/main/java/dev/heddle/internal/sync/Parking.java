package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import dev.heddle.internal.search.Op;
import java.util.concurrent.locks.LockSupport;

/** Parking, sleeping and yielding. */
public final class Parking {
  private Parking() {}

  public static void park(Strand strand, long timeout) {
    boolean guarded = strand.parksGuarded;
    strand.parksGuarded = false;
    long patience = wakesSpuriously(strand) ? spuriousTimeout(strand, timeout) : timeout;
    Cell permit = strand.cell(Variable.PERMIT);
    if (!guarded) {
      strand.sparedParks.requireNoneLeftOver(strand, permit);
    }
    strand.blocker = LockSupport.getBlocker(strand.thread());
    strand.newOp().take(strand.execution.location(permit), 1, 1);
    if ((Waits.await(strand, Verb.PARK, permit, true, patience) & Waits.READY) != 0) {
      if (!guarded) {
        strand.sparedParks.requireNoneBefore(strand, permit);
      }
      permit.modelValue = 0;
      strand.knowledge.acquire(permit);
    }
    strand.sparedParks.clear();
  }

  public static void unpark(Strand strand, Thread target) {
    Execution execution = strand.execution;
    Cell permit = execution.cell(execution.heap.track(target), Variable.PERMIT);
    Cell life = Threads.life(strand, target);
    boolean started = Threads.isKnownStarted(strand, life);
    Op op = strand.newOp().drain().write(execution.location(permit));
    if (!started) {
      op.read(execution.location(life));
    }
    execution.step(strand, Verb.UNPARK, permit);
    // A thread that has not started has nowhere to keep a permit.
    if (started || life.modelValue != Threads.NEW) {
      permit.modelValue = 1;
      strand.knowledge.release(permit);
    }
  }

  public static void sleep(Strand strand, long nanos) throws InterruptedException {
    strand.newOp().giveWay();
    Interrupts.check(strand, Waits.await(strand, Verb.SLEEP, null, true, nanos));
  }

  public static void giveWay(Strand strand) {
    strand.newOp().giveWay();
    strand.execution.step(strand, Verb.YIELD, null);
  }

  /** A wait that ends for no reason does so at once or, if it has a timeout, half-way through. */
  static long spuriousTimeout(Strand strand, long timeout) {
    boolean timed = timeout > 1 && strand.execution.time.after(timeout) != Waits.FOREVER;
    return timed && Choices.choose(strand, 2) == 1 ? timeout / 2 : 0;
  }

  /** Whether the wait that follows is to end for no reason, out of the execution's allowance. */
  static boolean wakesSpuriously(Strand strand) {
    Execution execution = strand.execution;
    int allowed = execution.settings.spuriousWakeups();
    if (strand.spuriousWakeups >= allowed || Choices.choose(strand, 2) == 0) {
      return false;
    }
    Cell used = execution.cell(Variable.SPURIOUS_WAKEUPS);
    strand.newOp().drain().writeIf(execution.location(used), 0, allowed - 1L);
    execution.step(strand, Verb.UPDATE, used);
    if (used.modelValue >= allowed) {
      strand.spuriousWakeups = allowed;
      return false;
    }
    strand.spuriousWakeups = (int) ++used.modelValue;
    return true;
  }
}
