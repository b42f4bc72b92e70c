package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Detail;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import dev.heddle.internal.search.Ints;
import java.lang.Thread.State;

/**
 * The waiters of a monitor or a condition. The list is guarded by the lock. A waiter that times out
 * does not hold that, so whether it or a notifier came first is settled on its signal cell.
 */
public final class WaitSets {
  private static final long CLOSED = 0;
  private static final long WAITING = 1;
  private static final long PICKED = 2;
  private static final long PICKED_BEHIND = 3;

  private WaitSets() {}

  /** Returns false if the time was up. */
  public static boolean await(
      Strand strand, Cell lock, Cell set, boolean interruptible, long timeout)
      throws InterruptedException {
    Execution execution = strand.execution;
    boolean monitor = Mutex.isMonitor(lock);
    if (monitor) {
      Mutex.requireHeld(strand, lock);
    }
    if (interruptible && Interrupts.getAndClear(strand)) {
      throw new InterruptedException();
    }
    Mutex.requireHeld(strand, lock);
    Cell signal = strand.cell(Variable.SIGNAL);
    int holds = lock.holds;
    strand.newOp().drain().write(execution.location(lock)).write(execution.location(signal));
    Cell status = monitor ? ThreadStates.announceChange(strand, strand) : null;
    execution.step(strand, Verb.WAIT, set);
    ThreadStates.change(status, timeout == Waits.FOREVER ? State.WAITING : State.TIMED_WAITING);
    signal.model = lock;
    waiters(set).add(strand.id);
    set.modelValue = waiters(set).size();
    signal.modelValue = WAITING;
    Mutex.vacate(strand, lock);

    boolean spurious = Parking.wakesSpuriously(strand);
    long patience = spurious ? Parking.spuriousTimeout(strand, timeout) : timeout;
    boolean readsFlag = interruptible || Detail.WATCHED_FLAGS.isModelled(strand);
    strand.newOp().close(signal.location, PICKED, PICKED_BEHIND);
    int reasons = Waits.await(strand, Verb.WAKE, set, readsFlag, patience);
    boolean behind = signal.modelValue == PICKED_BEHIND;
    signal.modelValue = CLOSED;
    // A notification must not be lost, so a waiter that got one keeps its interrupt for later.
    boolean woken = (reasons & Waits.READY) != 0;
    boolean interrupted = (reasons & Waits.INTERRUPTED) != 0;
    if (monitor) {
      reenter(strand, lock, set, holds, woken, interrupted);
    } else {
      if (interrupted && (woken || !interruptible) && Detail.WATCHED_FLAGS.isModelled(strand)) {
        // The real code hides the flag until it returns.
        Synchronizers.runReal(strand, lock);
      }
      strand.sparedParks.add(strand, lock);
      if (behind) {
        Lines.awaitTurn(strand, lock);
      }
      relock(strand, lock, set, holds, woken, interrupted);
    }
    return spurious || woken;
  }

  /** Unless it was notified, a monitor's waiter looks at its flag once it is inside again. */
  private static void reenter(
      Strand strand, Cell lock, Cell set, int holds, boolean woken, boolean interrupted)
      throws InterruptedException {
    if (!woken && !interrupted) {
      Interrupts.expectNone(strand, true);
    }
    Mutex.retake(strand, lock, holds, false);
    leave(strand, set);
    boolean looks = !woken && (interrupted || Detail.LATE_INTERRUPTS.isModelled(strand));
    if (looks && Interrupts.getAndClear(strand)) {
      throw new InterruptedException();
    }
  }

  /** A condition's waiter clears its flag before it has the lock, so a second interrupt stays. */
  private static void relock(
      Strand strand, Cell lock, Cell set, int holds, boolean woken, boolean interrupted)
      throws InterruptedException {
    boolean cancelled = interrupted && !woken;
    boolean early =
        Detail.LATE_INTERRUPTS.isModelled(strand) || Detail.WATCHED_FLAGS.isModelled(strand);
    if (cancelled && early) {
      Interrupts.getAndClear(strand);
    } else if (cancelled) {
      Interrupts.expectNone(strand, true);
    }
    Mutex.retake(strand, lock, holds, woken);
    leave(strand, set);
    if (woken) {
      Lines.leave(strand, lock);
    } else if (cancelled) {
      if (!early) {
        Interrupts.getAndClear(strand);
        Interrupts.expectNone(strand, false);
      }
      throw new InterruptedException();
    }
  }

  private static void leave(Strand strand, Cell set) {
    int place = waiters(set).indexOf(strand.id);
    if (place >= 0) {
      waiters(set).removeAt(place);
      set.modelValue = waiters(set).size();
    }
  }

  /** Wakes the longest waiter, or with {@code any} each of them in some execution. */
  public static void wakeOne(Strand strand, Cell lock, Cell set, boolean any) {
    Mutex.requireHeld(strand, lock);
    Ints waiters = waiters(set);
    noteWaiters(strand, set);
    boolean woken = false;
    while (!woken && waiters.size() > 0) {
      woken = pick(strand, lock, set, any ? Choices.choose(strand, waiters.size()) : 0);
    }
  }

  public static void wakeAll(Strand strand, Cell lock, Cell set) {
    Mutex.requireHeld(strand, lock);
    noteWaiters(strand, set);
    while (waiters(set).size() > 0) {
      pick(strand, lock, set, 0);
    }
  }

  /** A loop that notifies nobody is no wait once somebody waits. */
  private static void noteWaiters(Strand strand, Cell set) {
    strand.journal.noteGuarded(set, set.modelValue);
  }

  private static boolean pick(Strand strand, Cell lock, Cell set, int place) {
    Execution execution = strand.execution;
    int waiter = waiters(set).get(place);
    Cell signal = execution.strands.get(waiter).cell(Variable.SIGNAL);
    waiters(set).removeAt(place);
    set.modelValue = waiters(set).size();
    strand.newOp().drain().writeIf(execution.location(signal), WAITING, WAITING);
    boolean monitor = Mutex.isMonitor(lock);
    Cell status =
        monitor ? ThreadStates.announceChange(strand, execution.strands.get(waiter)) : null;
    execution.step(strand, Verb.NOTIFY, set);
    if (signal.modelValue != WAITING) {
      return false;
    }
    ThreadStates.change(status, State.BLOCKED);
    boolean behind = !monitor && Lines.add(strand, lock, waiter);
    signal.modelValue = behind ? PICKED_BEHIND : PICKED;
    return true;
  }

  static Ints waiters(Cell set) {
    if (set.model instanceof Ints waiters) {
      return waiters;
    }
    Ints waiters = new Ints();
    set.model = waiters;
    return waiters;
  }
}
