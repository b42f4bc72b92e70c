package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Flickers;
import dev.heddle.internal.sched.Journal;
import dev.heddle.internal.sched.Probe;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Turn;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import dev.heddle.internal.search.Op;
import org.jspecify.annotations.Nullable;

/**
 * Judges each turn of a loop. An <em>idle</em> turn leaves the thread and the heap as it found
 * them, so it would be repeated exactly. If it only read, and took no time, any execution is still
 * one without it: the thread waits at the loop's head until something that it read has changed.
 * {@link Flickers} has the rule for turns that write. A turn in which time passed is never waited
 * out.
 */
public final class Loops {
  private static final long MIN_CLOCK_STEP = 1_000;

  private Loops() {}

  /** Called at the head of each turn, with what the last call for this run of the loop returned. */
  public static Turn turn(Strand strand, long locals, @Nullable Turn last, int site) {
    Execution execution = strand.execution;
    Turn turn = last != null ? last : new Turn(site);
    boolean same = last != null && last.locals == locals;
    if (last != null) {
      execution.limits.turn(strand);
      if (same) {
        // Any step that the turn still owes is part of it.
        strand.newOp();
      }
      boolean probed = turn.probeStart >= 0 && strand.probe.stop(turn.probeStart);
      turn.repeats = same ? turn.repeats + 1 : 0;
      boolean sameState =
          keptThreadLocals(strand, turn, same)
              && strand.progress == turn.progress
              && strand.newestHashed < turn.objectsMade
              && strand.journal.holds() == turn.holds;
      if (execution.learning.isOnTrial()) {
        execution.learning.turnOnTrial(strand, turn, same);
      } else if (same && sameState && isIdle(strand, turn, probed)) {
        rest(strand, turn);
      } else {
        turn.wasIdle = false;
        Flickers.breakRun(turn);
      }
    }
    turn.time = execution.time.now();
    turn.holds = strand.journal.holds();
    turn.threadLocalChanges = strand.threadLocalChanges;
    turn.locals = locals;
    turn.journalStart = strand.journal.mark();
    turn.objectsMade = strand.objectsMade;
    turn.progress = strand.progress;
    turn.outputs = strand.outputs;
    turn.hiddenAccesses = strand.hiddenAccesses;
    turn.clockReads = strand.clockReads;
    turn.sleeps = strand.sleeps;
    turn.probeStart = same && isProbed(turn.repeats) ? strand.probe.start() : -1;
    return turn;
  }

  /** Turns 0 and 1, 4 and 5, 16 and 17 and so on: most loops with steady locals are iterators. */
  private static boolean isProbed(int repeats) {
    int even = repeats & ~1;
    return even == 0 || (Integer.bitCount(even) == 1 && (even & 0x55555555) != 0) || repeats == 2;
  }

  private static boolean keptThreadLocals(Strand strand, Turn turn, boolean worthADigest) {
    if (strand.threadLocalChanges == turn.threadLocalChanges) {
      return true;
    }
    long before = turn.threadLocals;
    turn.threadLocals = worthADigest ? ThreadLocals.digest(strand.thread()) : 0;
    return before != 0 && before == turn.threadLocals;
  }

  private static boolean isIdle(Strand strand, Turn turn, boolean probed) {
    boolean hidden = strand.hiddenAccesses != turn.hiddenAccesses;
    boolean readsClock = strand.clockReads != turn.clockReads;
    return (!hidden || probed)
        && (!readsClock || strand.sleeps == turn.sleeps)
        && leftCellsAsFound(strand, turn)
        && (!hidden || hidesNothing(strand, turn))
        && !strand.execution.learning.isBusy(turn);
  }

  /** Under {@code ANYTIME} a timeout takes no time that another thread could count on. */
  private static void rest(Strand strand, Turn turn) {
    Execution execution = strand.execution;
    boolean readsClock = strand.clockReads != turn.clockReads;
    Cell subject = subject(strand, turn);
    execution.polled.add(strand, turn);
    if (!readsClock) {
      strand.poll.note(strand, turn, subject);
    }
    turn.wasIdle = !readsClock;
    turn.repeats = 0;
    if (strand.sleeps != turn.sleeps && !execution.time.anytime) {
      Flickers.breakRun(turn);
    } else if (execution.flickers.mayWaitAfter(strand, turn)) {
      await(strand, turn, subject, readsClock);
    }
  }

  private static @Nullable Cell subject(Strand strand, Turn turn) {
    Cell subject = null;
    for (int i = turn.journalStart; i < strand.journal.end(); i++) {
      Journal.Entry entry = strand.journal.get(i);
      if (isAwaited(entry) && (subject == null || subject.object == strand.self())) {
        subject = entry.cell();
      }
    }
    return subject;
  }

  private static boolean isAwaited(Journal.Entry entry) {
    return entry.first && !entry.restored && entry.cell().location >= 0;
  }

  private static boolean leftCellsAsFound(Strand strand, Turn turn) {
    Journal journal = strand.journal;
    journal.settle(strand.execution.heap);
    if (!journal.reachesBackTo(turn.journalStart)) {
      return false;
    }
    long judgement = ++strand.execution.pulse;
    for (int i = turn.journalStart; i < journal.end(); i++) {
      Journal.Entry entry = journal.get(i);
      Cell cell = entry.cell();
      boolean counts = !isOfThisTurn(strand, turn, cell.object) && !isTime(strand, cell);
      entry.counts = counts;
      entry.first = counts && cell.judgedIn != judgement;
      if (entry.first) {
        cell.judgedIn = judgement;
        cell.writtenInTurn = false;
      } else if (counts && cell.valueInTurn != entry.before) {
        return false;
      }
      cell.valueInTurn = entry.after;
      cell.writtenInTurn |= entry.before != entry.after;
    }
    for (int i = turn.journalStart; i < journal.end(); i++) {
      Journal.Entry entry = journal.get(i);
      if (entry.first && entry.cell().valueInTurn != entry.before) {
        return false;
      }
      entry.restored = entry.cell().writtenInTurn;
    }
    return true;
  }

  /** If the turn's hidden accesses have no effect either, they are revealed, to be waited on. */
  private static boolean hidesNothing(Strand strand, Turn turn) {
    Probe probe = strand.probe;
    boolean any = false;
    boolean writes = false;
    long values = 0;
    for (int i = turn.probeStart; i < probe.end(); i++) {
      Probe.Entry entry = probe.get(i);
      if (!isOfThisTurn(strand, turn, entry.object())) {
        any = true;
        writes |= entry.wrote;
        values = entry.wrote ? Raw.mix(values + entry.value() + 1) : values;
      }
    }
    boolean steady = !writes || values == turn.hiddenValues;
    turn.hiddenValues = values;
    if (any && steady && !strand.execution.learning.isBusy(turn)) {
      for (int i = turn.probeStart; i < probe.end(); i++) {
        if (!isOfThisTurn(strand, turn, probe.get(i).object())) {
          strand.execution.learning.reveal(probe.get(i).watch());
        }
      }
    }
    return !any;
  }

  private static void await(Strand strand, Turn turn, @Nullable Cell subject, boolean readsClock) {
    Execution execution = strand.execution;
    Op op = strand.newOp();
    int accesses = 0;
    for (int i = turn.journalStart; i < strand.journal.end(); i++) {
      Journal.Entry entry = strand.journal.get(i);
      accesses += entry.counts ? 1 : 0;
      if (isAwaited(entry)) {
        op.untilChanged(entry.cell().location, entry.before);
      }
    }
    Cell nudges = strand.cell(Variable.NUDGES);
    op.untilChanged(execution.location(nudges), nudges.modelValue);
    if (accesses > 1 && !execution.time.anytime) {
      // A thread that wakes later can meet this one between two accesses, but only of a later turn.
      op.untilChanged(execution.location(execution.time.clock()), execution.time.now());
    }
    long step = Math.max(MIN_CLOCK_STEP, turn.clockSpun / 8);
    long before = execution.time.now();
    strand.spin = turn;
    int reasons = Waits.await(strand, Verb.SPIN, subject, false, readsClock ? step : Waits.FOREVER);
    strand.spin = null;
    // The step grows, so that a long spin on the clock takes few turns.
    turn.clockSpun += reasons == 0 && execution.time.anytime ? step : execution.time.now() - before;
    execution.flickers.woke(strand);
  }

  private static boolean isOfThisTurn(Strand strand, Turn turn, Tracked object) {
    return object.maker == strand.id && object.serial >= turn.objectsMade;
  }

  private static boolean isTime(Strand strand, Cell cell) {
    return strand.execution.time.isClock(cell) || cell.offset == ~Variable.RETURNED.ordinal();
  }
}
