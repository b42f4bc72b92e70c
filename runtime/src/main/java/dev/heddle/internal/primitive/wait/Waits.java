package dev.heddle.internal.primitive.wait;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.refinement.Refinement;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.InterruptFlag;
import dev.heddle.internal.scheduler.step.Variable;
import dev.heddle.internal.scheduler.step.Verb;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** What all blocking calls share: interrupts, timeouts and thread states. */
public final class Waits {
  public static final long FOREVER = Long.MAX_VALUE;

  /** In the result: one of the caller's conditions holds. */
  public static final int READY = 1;

  /** In the result: the thread's interrupt flag is set. */
  public static final int INTERRUPTED = 2;

  /** In the result, with an interrupt: it is not known to have come before the call. */
  public static final int RACED = 4;

  /** In the result, with an interrupt: the timeout has passed too, and the clock shows it. */
  public static final int LATE = 8;

  /** The program asks for the states of threads, so becoming blocked is a step. */
  public static final Refinement THREAD_STATES = new Refinement("thread states");

  private Waits() {}

  /** A timeout that the program gave. However long, it shows in the thread's state. */
  public static long timed(long nanos) {
    return Math.min(nanos, FOREVER - 1);
  }

  /** Whether the program can know that the strand was blocked in its latest wait. */
  public static boolean wasParked(Strand strand) {
    VirtualTime time = VirtualTime.of(strand);
    return (!time.anytime && time.now() != Waiter.of(strand).began()) || showedItsState(strand);
  }

  /** Whether the program might know that a blocked strand began to wait before another. */
  public static boolean mayBeAhead(Strand blocked, Strand other) {
    VirtualTime time = VirtualTime.of(blocked);
    return (!time.anytime && Waiter.of(blocked).began() < Waiter.of(other).began())
        || showedItsState(blocked);
  }

  /**
   * Takes the strand's operation, which holds the conditions to wait for.
   *
   * @param timeout in nanoseconds; with none to spare, it only tries
   * @return the reasons for going on; none if the time is up
   */
  public static int await(
      Strand strand, Verb verb, @Nullable Cell subject, boolean interruptible, long timeout) {
    Op op = strand.op();
    int conditions = op.size();
    Cell flag = interruptible ? InterruptFlag.of(strand.heap, strand.self()) : null;
    if (flag != null) {
      op.until(strand.location(flag), 1, 1);
    }
    VirtualTime time = VirtualTime.of(strand);
    Waiter waiter = Waiter.of(strand);
    waiter.begin(time.now());
    if (timeout <= 0
        || (Obstruction.isForbidden(strand)
            && Obstruction.skips(strand, verb, interruptible, timeout))) {
      op.drain().unblock();
      strand.step(verb, subject);
      return reasons(strand, conditions, flag);
    }
    if (timeout != FOREVER && !Obstruction.isForbidden(strand)) {
      Obstruction.noteUseOfTime(strand);
    }
    HeldLocks.beforeWait(strand, verb, subject);
    long deadline = time.after(timeout);
    boolean anytime = time.anytime && deadline != FOREVER;
    long end = flag == null ? deadline : Math.min(deadline, waiter.alarm());
    if (anytime) {
      Timeouts.allow(strand);
    } else if (end != FOREVER) {
      op.until(strand.location(time.clock()), end, FOREVER);
    }
    strand.next.setDeadline(deadline == FOREVER ? FOREVER : end);
    long before = time.now();
    block(strand, verb, subject, timeout != FOREVER);
    strand.next.setDeadline(FOREVER);
    int reasons = reasons(strand, conditions, flag);
    if (reasons == 0 && flag != null && time.now() >= waiter.alarm()) {
      reasons = ringAlarm(strand, flag);
    } else if (reasons == 0) {
      strand.scheduler().observer().timedOut(strand, timeout);
    }
    boolean expired = anytime && reasons == 0;
    Activity activity = Activity.of(strand);
    if (expired) {
      activity.noteSleep();
      reasons = Timeouts.expire(strand, verb, timeout) ? reasons(strand, conditions, flag) : 0;
      reasons |= (reasons & INTERRUPTED) != 0 ? LATE : 0;
    } else if (!time.anytime && time.now() != before) {
      activity.noteSleep();
    }
    if (subject != null
        && standsForAPark(verb, subject)
        && (reasons != READY
            || expired
            || subject.object.pool != null
            || !strand.happensBefore.surelyFollows(subject.released))) {
      SparedParks.of(strand).add(strand, subject);
    }
    return reasons;
  }

  /** The test has failed by now, so the search need not know of this write. */
  private static int ringAlarm(Strand strand, Cell flag) {
    Waiter.of(strand).setAlarm(FOREVER);
    strand.heap.preserve(flag);
    Raw.setBits(flag.base(), flag.offset, flag.width, 1);
    return INTERRUPTED;
  }

  private static void block(Strand strand, Verb verb, @Nullable Cell subject, boolean timed) {
    Op op = strand.op();
    if (Obstruction.isForbidden(strand) && Obstruction.tryAlone(strand, verb, subject, timed)) {
      return;
    } else if (!THREAD_STATES.isMade(strand) || verb == Verb.SPIN) {
      op.block();
      strand.step(verb, subject);
      return;
    }
    Cell status = strand.cell(Variable.STATUS);
    status.holds = 0;
    op.write(strand.location(status)).drain().unblock();
    strand.step(verb, subject);
    op.block();
    // A timeout that may end at any point may also end after the thread was seen waiting.
    if (!strand.isReady()
        || (VirtualTime.of(strand).anytime && strand.next.deadline() != FOREVER)) {
      if (!isNotified(verb, status)) {
        status.modelValue = stateIn(verb, subject, timed).ordinal();
      }
      status.holds = 1;
      status.model = blockerIn(strand, verb, subject);
      strand.step(verb, subject);
    }
    if (!isNotified(verb, status)) {
      status.modelValue = 0;
    }
  }

  /** A notified thread shows as blocked until it has the monitor. */
  private static boolean isNotified(Verb verb, Cell status) {
    return verb == Verb.WAKE && status.modelValue == Thread.State.BLOCKED.ordinal();
  }

  private static boolean showedItsState(Strand strand) {
    return THREAD_STATES.isMade(strand) && strand.cell(Variable.STATUS).holds != 0;
  }

  /** A condition's wait is one too, but it is put down to the lock. */
  private static boolean standsForAPark(Verb verb, Cell subject) {
    return verb == Verb.LOCK
        ? !Variable.MONITOR.is(subject)
        : verb == Verb.AWAIT || verb == Verb.ACQUIRE || verb == Verb.AWAIT_TASK;
  }

  private static @Nullable Object blockerIn(Strand strand, Verb verb, @Nullable Cell subject) {
    if (verb == Verb.PARK || subject == null) {
      return verb == Verb.PARK ? Waiter.of(strand).blocker() : null;
    }
    Object object = subject.object.reference();
    boolean onCondition = verb == Verb.WAKE && object instanceof Condition;
    return onCondition || standsForAPark(verb, subject) ? object : null;
  }

  private static Thread.State stateIn(Verb verb, @Nullable Cell subject, boolean timed) {
    if (verb == Verb.LOCK && subject != null && Variable.MONITOR.is(subject)) {
      return Thread.State.BLOCKED;
    }
    return timed || verb == Verb.SLEEP ? Thread.State.TIMED_WAITING : Thread.State.WAITING;
  }

  private static int reasons(Strand strand, int conditions, @Nullable Cell flag) {
    int reasons = 0;
    for (int i = 0; i < conditions; i++) {
      Cell cell = strand.cellAt(strand.op().location(i));
      if (strand.op().unblocksAt(i, strand.heap.memory(cell))) {
        reasons = READY;
      }
    }
    if (flag != null && strand.heap.memory(flag) != 0) {
      reasons |=
          strand.happensBefore.surelyFollows(flag.released) ? INTERRUPTED : INTERRUPTED | RACED;
      strand.happensBefore.acquire(flag);
    }
    return reasons;
  }
}
