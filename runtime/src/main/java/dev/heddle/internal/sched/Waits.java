package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.search.Op;
import java.util.Objects;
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

  private static final FieldInfo INTERRUPT_FLAG =
      Objects.requireNonNull(Layout.of(Thread.class).declared("interrupted"));

  private Waits() {}

  /** A timeout that the program gave. However long, it shows in the thread's state. */
  public static long timed(long nanos) {
    return Math.min(nanos, FOREVER - 1);
  }

  /** Whether the program can know that the strand was blocked in its latest wait. */
  public static boolean wasParked(Strand strand) {
    Time time = strand.execution.time;
    return (!time.anytime && time.now() != time.waitStart(strand)) || showedItsState(strand);
  }

  /** Whether the program might know that a blocked strand began to wait before another. */
  public static boolean mayBeAhead(Strand blocked, Strand other) {
    Time time = blocked.execution.time;
    return (!time.anytime && time.waitStart(blocked) < time.waitStart(other))
        || showedItsState(blocked);
  }

  static boolean isInterruptFlag(Cell cell) {
    return cell.watch == INTERRUPT_FLAG;
  }

  public static Cell interruptFlag(Execution execution, Tracked thread) {
    return execution.heap.cell(thread, INTERRUPT_FLAG.offset, 1, INTERRUPT_FLAG);
  }

  /**
   * Takes the strand's operation, which holds the conditions to wait for.
   *
   * @param timeout in nanoseconds; with none to spare, it only tries
   * @return the reasons for going on; none if the time is up
   */
  public static int await(
      Strand strand, Verb verb, @Nullable Cell subject, boolean interruptible, long timeout) {
    Execution execution = strand.execution;
    Op op = strand.op;
    int conditions = op.size();
    Cell flag = interruptible ? interruptFlag(execution, strand.self()) : null;
    if (flag != null) {
      op.until(execution.location(flag), 1, 1);
    }
    execution.time.beginWait(strand);
    if (timeout <= 0) {
      op.drain().unblock();
      execution.step(strand, verb, subject);
      return reasons(strand, conditions, flag);
    }
    if (strand.readHolds > 0 && (subject != strand.readLock || !execution.learning.replays())) {
      // A writer that queues up meanwhile keeps further readers out, which only the real lock
      // shows.
      execution.learning.seeQueue(Objects.requireNonNull(strand.readLock));
      execution.learning.restartNow(strand);
    }
    long deadline = execution.time.after(timeout);
    boolean anytime = execution.time.anytime && deadline != FOREVER;
    long end = flag == null ? deadline : Math.min(deadline, strand.alarm);
    if (anytime) {
      Timeouts.allow(strand);
    } else if (end != FOREVER) {
      op.until(execution.location(execution.time.clock()), end, FOREVER);
    }
    strand.deadline = deadline == FOREVER ? FOREVER : end;
    long before = execution.time.now();
    block(strand, verb, subject, timeout != FOREVER);
    strand.deadline = FOREVER;
    int reasons = reasons(strand, conditions, flag);
    if (reasons == 0 && flag != null && execution.time.now() >= strand.alarm) {
      reasons = ringAlarm(strand, flag);
    } else if (reasons == 0) {
      execution.timedOut(strand, timeout);
    }
    boolean expired = anytime && reasons == 0;
    if (expired) {
      strand.sleeps++;
      reasons = Timeouts.expire(strand, verb, timeout) ? reasons(strand, conditions, flag) : 0;
      reasons |= (reasons & INTERRUPTED) != 0 ? LATE : 0;
    } else if (!execution.time.anytime && execution.time.now() != before) {
      strand.sleeps++;
    }
    if (subject != null
        && standsForAPark(verb, subject)
        && (reasons != READY
            || expired
            || subject.object.pool != null
            || !strand.knowledge.clock.covers(subject.released))) {
      strand.sparedParks.add(strand, subject);
    }
    return reasons;
  }

  /** The test has failed by now, so the search need not know of this write. */
  private static int ringAlarm(Strand strand, Cell flag) {
    strand.alarm = FOREVER;
    strand.execution.heap.preserve(flag);
    Raw.setBits(flag.base(), flag.offset, flag.width, 1);
    return INTERRUPTED;
  }

  /** Under {@code ANYTIME}, moves the clock past the timeouts that have ended for this strand. */
  static void payTime(Strand strand) {
    Timeouts.pay(strand);
  }

  private static void block(Strand strand, Verb verb, @Nullable Cell subject, boolean timed) {
    Execution execution = strand.execution;
    Op op = strand.op;
    if (!execution.learning.seesStates() || verb == Verb.SPIN) {
      op.block();
      execution.step(strand, verb, subject);
      return;
    }
    Cell status = strand.cell(Variable.STATUS);
    status.holds = 0;
    op.write(execution.location(status)).drain().unblock();
    execution.step(strand, verb, subject);
    // A timeout that may end at any point may also end after the thread was seen waiting.
    if (!execution.isReady(op.block()) || (execution.time.anytime && strand.deadline != FOREVER)) {
      if (!isNotified(verb, status)) {
        status.modelValue = stateIn(verb, subject, timed).ordinal();
      }
      status.holds = 1;
      status.model = blockerIn(strand, verb, subject);
      execution.step(strand, verb, subject);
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
    return strand.execution.learning.seesStates() && strand.cell(Variable.STATUS).holds != 0;
  }

  /** A condition's wait is one too, but it is put down to the lock. */
  private static boolean standsForAPark(Verb verb, Cell subject) {
    return verb == Verb.LOCK
        ? subject.offset != ~Variable.MONITOR.ordinal()
        : verb == Verb.AWAIT || verb == Verb.ACQUIRE || verb == Verb.AWAIT_TASK;
  }

  private static @Nullable Object blockerIn(Strand strand, Verb verb, @Nullable Cell subject) {
    if (verb == Verb.PARK || subject == null) {
      return verb == Verb.PARK ? strand.blocker : null;
    }
    Object object = subject.object.reference();
    boolean onCondition = verb == Verb.WAKE && object instanceof Condition;
    return onCondition || standsForAPark(verb, subject) ? object : null;
  }

  private static Thread.State stateIn(Verb verb, @Nullable Cell subject, boolean timed) {
    if (verb == Verb.LOCK && subject != null && subject.offset == ~Variable.MONITOR.ordinal()) {
      return Thread.State.BLOCKED;
    }
    return timed || verb == Verb.SLEEP ? Thread.State.TIMED_WAITING : Thread.State.WAITING;
  }

  private static int reasons(Strand strand, int conditions, @Nullable Cell flag) {
    Execution execution = strand.execution;
    int reasons = 0;
    for (int i = 0; i < conditions; i++) {
      Cell cell = execution.cellAt(strand.op.location(i));
      if (strand.op.unblocksAt(i, execution.heap.memory(cell))) {
        reasons = READY;
      }
    }
    if (flag != null && execution.heap.memory(flag) != 0) {
      reasons |= strand.knowledge.clock.covers(flag.released) ? INTERRUPTED : INTERRUPTED | RACED;
      strand.knowledge.acquire(flag);
    }
    return reasons;
  }
}
