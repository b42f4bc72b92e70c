package dev.heddle.internal.loop;

import dev.heddle.internal.caveat.PathDependence;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.loop.record.HiddenAccessLog;
import dev.heddle.internal.loop.record.Journal;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.primitive.wait.Obstruction;
import dev.heddle.internal.primitive.wait.Waits;
import dev.heddle.internal.refinement.Merges;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Variable;
import dev.heddle.internal.scheduler.step.Verb;
import org.jspecify.annotations.Nullable;

/**
 * Judges each turn of a loop. An <em>idle</em> turn leaves the thread and the heap as it found
 * them, so it would be repeated exactly. If it only read, and took no time, any execution is still
 * one without it: the thread waits at the loop's head until something that it read has changed.
 * {@link TransientWrites} has the rule for turns that write. A turn in which time passed is never
 * waited out.
 */
public final class Loops {
  private static final long MIN_CLOCK_STEP = 1_000;

  private static final int TURNS_BETWEEN_YIELDS = 1 << 14;

  private Loops() {}

  /** Called at the head of each turn, with what the last call for this run of the loop returned. */
  public static Turn turn(Strand strand, long locals, @Nullable Turn last, int site) {
    Turn turn = last != null ? last : new Turn(site);
    boolean same = last != null && last.locals == locals;
    Activity activity = Activity.of(strand);
    HiddenAccessLog log = HiddenAccessLog.of(strand);
    if (last != null) {
      count(strand, activity);
      judge(strand, turn, same);
    }
    turn.locals = locals;
    turn.begin(strand, activity, log);
    turn.logStart = same && isLogged(turn.repeats) ? log.start() : -1;
    return turn;
  }

  private static void judge(Strand strand, Turn turn, boolean sameLocals) {
    if (sameLocals) {
      // Any step that the turn still owes is part of it.
      strand.newOp();
    }
    boolean logged = turn.logStart >= 0 && HiddenAccessLog.of(strand).stop(turn.logStart);
    turn.repeats = sameLocals ? turn.repeats + 1 : 0;
    boolean keptThreadLocals = keptThreadLocals(strand, turn, sameLocals);
    if (strand.next.isSolo()) {
      LoopTrial.of(strand).turn(strand, turn, sameLocals);
    } else if (sameLocals
        && keptThreadLocals
        && turn.hadNoUnseenEffect(strand)
        && isIdle(strand, turn, logged)) {
      rest(strand, turn);
    } else {
      turn.wasIdle = false;
      TransientWrites.breakRun(turn);
    }
  }

  /** Turns 0 and 1, 4 and 5, 16 and 17 and so on: most loops with steady locals are iterators. */
  private static boolean isLogged(int repeats) {
    int even = repeats & ~1;
    return even == 0 || (Integer.bitCount(even) == 1 && (even & 0x55555555) != 0) || repeats == 2;
  }

  private static boolean keptThreadLocals(Strand strand, Turn turn, boolean worthADigest) {
    if (Activity.of(strand).threadLocalChanges() == turn.threadLocalChanges) {
      return true;
    }
    long before = turn.threadLocals;
    turn.threadLocals = worthADigest ? ThreadLocals.digest(strand.thread()) : 0;
    return before != 0 && before == turn.threadLocals;
  }

  private static boolean isIdle(Strand strand, Turn turn, boolean logged) {
    boolean hidden = HiddenAccessLog.of(strand).count() != turn.hiddenAccesses;
    Activity activity = Activity.of(strand);
    boolean readsClock = activity.clockReads() != turn.clockReads;
    return (!hidden || logged)
        && (!readsClock || activity.sleeps() == turn.sleeps)
        && Journal.of(strand).judge(strand, turn.journalStart, turn.objectsMade)
        && (!hidden || hidesNothing(strand, turn))
        && !LoopTrial.of(strand).isBusy(strand, turn);
  }

  /** Under {@code ANYTIME} a timeout takes no time that another thread could count on. */
  private static void rest(Strand strand, Turn turn) {
    Activity activity = Activity.of(strand);
    boolean readsClock = activity.clockReads() != turn.clockReads;
    Cell subject = subject(strand, turn);
    PolledCells.of(strand).add(strand, turn);
    if (readsClock) {
      PathDependence.of(strand).takeShortcut();
    } else {
      Poll.of(strand).note(strand, turn, subject);
    }
    turn.wasIdle = !readsClock;
    turn.repeats = 0;
    if (activity.sleeps() != turn.sleeps && !VirtualTime.of(strand).anytime) {
      TransientWrites.breakRun(turn);
    } else if ((readsClock || !Merges.LOOPS_RUN.isMade(strand))
        && TransientWrites.of(strand).mayWaitAfter(strand, turn)) {
      await(strand, turn, subject, readsClock);
    }
  }

  private static @Nullable Cell subject(Strand strand, Turn turn) {
    Cell subject = null;
    Journal journal = Journal.of(strand);
    for (int i = turn.journalStart; i < journal.end(); i++) {
      Journal.Entry entry = journal.get(i);
      if (isAwaited(entry) && (subject == null || subject.object == strand.self())) {
        subject = entry.cell();
      }
    }
    return subject;
  }

  private static boolean isAwaited(Journal.Entry entry) {
    return entry.first() && !entry.restored() && entry.cell().location >= 0;
  }

  /** If the turn's hidden accesses have no effect either, they are revealed, to be waited on. */
  private static boolean hidesNothing(Strand strand, Turn turn) {
    HiddenAccessLog log = HiddenAccessLog.of(strand);
    boolean any = false;
    boolean writes = false;
    long values = 0;
    for (int i = turn.logStart; i < log.end(); i++) {
      HiddenAccessLog.Entry entry = log.get(i);
      if (!isOfThisTurn(strand, turn, entry.object())) {
        any = true;
        writes |= entry.wrote();
        values = entry.wrote() ? Raw.mix(values + entry.value() + 1) : values;
      }
    }
    boolean steady = !writes || values == turn.hiddenValues;
    turn.hiddenValues = values;
    if (any && steady && !LoopTrial.of(strand).isBusy(strand, turn)) {
      for (int i = turn.logStart; i < log.end(); i++) {
        if (!isOfThisTurn(strand, turn, log.get(i).object())) {
          Refinements.reveal(strand, log.get(i).family());
        }
      }
    }
    return !any;
  }

  private static void await(Strand strand, Turn turn, @Nullable Cell subject, boolean readsClock) {
    Op op = strand.newOp();
    int accesses = 0;
    Journal journal = Journal.of(strand);
    for (int i = turn.journalStart; i < journal.end(); i++) {
      Journal.Entry entry = journal.get(i);
      accesses += entry.counts() ? 1 : 0;
      if (isAwaited(entry)) {
        op.untilChanged(entry.cell().location, entry.before());
      }
    }
    Cell extraTurns = strand.cell(Variable.EXTRA_TURNS);
    op.untilChanged(strand.location(extraTurns), extraTurns.modelValue);
    VirtualTime time = VirtualTime.of(strand);
    if (accesses > 1 && !time.anytime) {
      // A thread that wakes later can meet this one between two accesses, but only of a later turn.
      op.untilChanged(strand.location(time.clock()), time.now());
    }
    if (!readsClock && Obstruction.isForbidden(strand)) {
      spinAlone(strand, turn, subject);
      return;
    }
    long step = Math.max(MIN_CLOCK_STEP, turn.clockSpun / 8);
    long before = time.now();
    Poll poll = Poll.of(strand);
    poll.spin = turn;
    int reasons = Waits.await(strand, Verb.SPIN, subject, false, readsClock ? step : Waits.FOREVER);
    poll.spin = null;
    // The step grows, so that a long spin on the clock takes few turns.
    turn.clockSpun += reasons == 0 && time.anytime ? step : time.now() - before;
    TransientWrites.of(strand).woke(strand);
  }

  /**
   * If nothing that the turn read has changed, the loop goes on for ever, unless its trial ends it.
   */
  private static void spinAlone(Strand strand, Turn turn, @Nullable Cell subject) {
    if (Waits.await(strand, Verb.SPIN, subject, false, 0) == 0
        && !turn.isStale(strand)
        && !LoopTrial.of(strand).start(strand, turn)) {
      Obstruction.report(strand);
    }
    TransientWrites.of(strand).woke(strand);
  }

  private static boolean isOfThisTurn(Strand strand, Turn turn, Tracked object) {
    return object.isMadeSince(strand.id, turn.objectsMade);
  }

  /** Lets a loop without steps give others a turn, and come to an end. */
  private static void count(Strand strand, Activity activity) {
    Limits limits = Limits.of(strand);
    limits.countTurn();
    activity.noteTurn();
    if ((activity.turns() & TURNS_BETWEEN_YIELDS - 1) == 0) {
      limits.check(strand);
      strand.newOp().giveWay();
      strand.step(Verb.YIELD, null);
    }
  }
}
