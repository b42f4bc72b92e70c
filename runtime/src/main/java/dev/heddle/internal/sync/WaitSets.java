package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import dev.heddle.internal.search.Ints;

/**
 * The waiters of a monitor or a condition. The list is guarded by the lock. A waiter that times out
 * does not hold that, so whether it or a notifier came first is settled on its signal cell.
 */
public final class WaitSets {
  private static final long CLOSED = 0;
  private static final long WAITING = 1;
  private static final long PICKED = 2;

  private WaitSets() {}

  /** Returns false if the time was up. */
  public static boolean await(
      Strand strand, Cell lock, Cell set, boolean interruptible, long timeout)
      throws InterruptedException {
    Execution execution = strand.execution;
    Mutex.requireHeld(strand, lock);
    if (interruptible && Interrupts.getAndClear(strand)) {
      throw new InterruptedException();
    }
    Cell signal = strand.cell(Variable.SIGNAL);
    int holds = lock.holds;
    strand.newOp().drain().write(execution.location(lock)).write(execution.location(signal));
    execution.step(strand, Verb.WAIT, set);
    waiters(set).add(strand.id);
    set.modelValue = waiters(set).size();
    signal.modelValue = WAITING;
    Mutex.vacate(strand, lock);

    boolean spurious = Parking.wakesSpuriously(strand);
    strand.newOp().close(signal.location, PICKED, PICKED);
    int reasons = Waits.await(strand, Verb.WAKE, set, interruptible, spurious ? 0 : timeout);
    signal.modelValue = CLOSED;
    if (lock.offset == ~Variable.LOCK.ordinal()) {
      strand.sparedParks.add(strand, lock);
    }

    Mutex.lock(strand, lock);
    lock.holds = holds;
    int place = waiters(set).indexOf(strand.id);
    if (place >= 0) {
      waiters(set).removeAt(place);
      set.modelValue = waiters(set).size();
    }
    // A notification must not be lost, so a waiter that got one keeps its interrupt for later.
    if ((reasons & Waits.READY) == 0) {
      Interrupts.check(strand, reasons);
    }
    return spurious || reasons != 0;
  }

  /** Wakes the longest waiter, or with {@code any} each of them in some execution. */
  public static void wakeOne(Strand strand, Cell lock, Cell set, boolean any) {
    Mutex.requireHeld(strand, lock);
    Ints waiters = waiters(set);
    noteWaiters(strand, set);
    boolean woken = false;
    while (!woken && waiters.size() > 0) {
      woken = pick(strand, set, any ? Choices.choose(strand, waiters.size()) : 0);
    }
  }

  public static void wakeAll(Strand strand, Cell lock, Cell set) {
    Mutex.requireHeld(strand, lock);
    noteWaiters(strand, set);
    while (waiters(set).size() > 0) {
      pick(strand, set, 0);
    }
  }

  /** A loop that notifies nobody is no wait once somebody waits. */
  private static void noteWaiters(Strand strand, Cell set) {
    strand.journal.noteGuarded(set, set.modelValue);
  }

  private static boolean pick(Strand strand, Cell set, int place) {
    Execution execution = strand.execution;
    Cell signal = execution.strands.get(waiters(set).get(place)).cell(Variable.SIGNAL);
    waiters(set).removeAt(place);
    set.modelValue = waiters(set).size();
    strand.newOp().drain().writeIf(execution.location(signal), WAITING, WAITING);
    execution.step(strand, Verb.NOTIFY, set);
    if (signal.modelValue != WAITING) {
      return false;
    }
    signal.modelValue = PICKED;
    return true;
  }

  private static Ints waiters(Cell set) {
    if (set.model instanceof Ints waiters) {
      return waiters;
    }
    Ints waiters = new Ints();
    set.model = waiters;
    return waiters;
  }
}
