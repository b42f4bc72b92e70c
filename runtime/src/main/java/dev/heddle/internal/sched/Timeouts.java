package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.search.Op;

/** Timeouts under {@code ANYTIME}: one may end at any point, and then moves the clock itself. */
final class Timeouts {
  private static final long LATEST = Waits.FOREVER / 2 - 1;

  private Timeouts() {}

  /** Lets the strand's operation go on for no other reason than its timeout. */
  static void allow(Strand strand) {
    Execution execution = strand.execution;
    Op op = strand.op.giveWay();
    boolean outlivesMain = execution.awaitsNonDaemons && !strand.thread().isDaemon();
    op.until(execution.location(execution.cell(Variable.RETURNED)), 0, outlivesMain ? 1 : 0);
    if (execution.awaitsNonDaemons && !outlivesMain) {
      Cell overtime = execution.cell(Variable.OVERTIME);
      op.untilChanged(execution.location(overtime), overtime.modelValue);
    }
    if (Detail.DEADLINES.isModelled(strand)) {
      // A wait that ends later is one that began later, so the timeout counts from this step.
      op.read(execution.location(execution.time.clock()));
    }
  }

  /**
   * Notes that the operation just taken timed out. Returns whether it was then tried once more, as
   * the real code does: what it waits for may come between the deadline and the return.
   */
  static boolean expire(Strand strand, Verb verb, long timeout) {
    Execution execution = strand.execution;
    if (!Detail.DEADLINES.isModelled(strand)) {
      strand.owedTime = Math.min(strand.owedTime + timeout, LATEST);
      return false;
    }
    strand.owedTime = execution.time.after(timeout);
    if (verb == Verb.SPIN) {
      return false;
    }
    Cell subject = strand.subject;
    Op again = spare(strand).copy(strand.op);
    strand.newOp().copy(again).unblock();
    execution.step(strand, verb, subject);
    return true;
  }

  /** The strand owes the clock a deadline, or just a delay if the program never reads the clock. */
  static void pay(Strand strand) {
    Execution execution = strand.execution;
    Time time = execution.time;
    long owed = strand.owedTime;
    strand.owedTime = 0;
    strand.newOp().drain().write(execution.location(time.clock()));
    execution.step(strand, Verb.WRITE, time.clock());
    long now = Detail.DEADLINES.isModelled(strand) ? Math.max(time.now(), owed) : time.after(owed);
    time.clock().modelValue = Math.min(now, LATEST);
  }

  private static Op spare(Strand strand) {
    Cell keeper = strand.cell(Variable.OVERTIME);
    if (keeper.model instanceof Op op) {
      return op;
    }
    Op op = new Op();
    keeper.model = op;
    return op;
  }
}
