package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Execution;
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
 * Turns spinning into blocking. A turn that leaves the loop's locals and the heap as it found them
 * would be repeated exactly, so the thread waits until something that it read has changed.
 */
public final class Loops {
  private static final long MIN_CLOCK_STEP = 1_000_000;

  private Loops() {}

  /** Called at the head of each turn, with what the last call for this run of the loop returned. */
  public static Turn turn(Strand strand, long locals, @Nullable Turn last, int site) {
    Execution execution = strand.execution;
    Turn turn = last != null ? last : new Turn(site);
    boolean same = last != null && last.locals == locals;
    if (last != null) {
      execution.limits.turn(strand);
      boolean probed = turn.probeStart >= 0 && strand.probe.stop(turn.probeStart);
      turn.repeats = same ? turn.repeats + 1 : 0;
      if (execution.learning.isOnTrial()) {
        execution.learning.turnOnTrial(strand, turn, same);
      } else if (same && strand.progress == turn.progress) {
        judge(strand, turn, probed);
      }
    }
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

  /**
   * How long a loop that spins on the clock sleeps. It grows, so that long spins take few turns.
   */
  private static long clockStep(Turn turn) {
    long step = Math.max(MIN_CLOCK_STEP, turn.clockSpun / 8);
    turn.clockSpun += step;
    return step;
  }

  /** Turns 0 and 1, 4 and 5, 16 and 17 and so on: most loops with steady locals are iterators. */
  private static boolean isProbed(int repeats) {
    int even = repeats & ~1;
    return even == 0 || (Integer.bitCount(even) == 1 && (even & 0x55555555) != 0) || repeats == 2;
  }

  private static void judge(Strand strand, Turn turn, boolean probed) {
    boolean hidden = strand.hiddenAccesses != turn.hiddenAccesses;
    boolean readsClock = strand.clockReads != turn.clockReads;
    if ((hidden && !probed) || (readsClock && strand.sleeps != turn.sleeps)) {
      return;
    }
    if (leftCellsAsFound(strand, turn)
        && (!hidden || hidesNothing(strand, turn))
        && !strand.execution.learning.isBusy(turn)) {
      await(strand, turn, readsClock);
    }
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

  private static void await(Strand strand, Turn turn, boolean readsClock) {
    Execution execution = strand.execution;
    Op op = strand.newOp();
    Cell subject = null;
    boolean restores = false;
    for (int i = turn.journalStart; i < strand.journal.end(); i++) {
      Journal.Entry entry = strand.journal.get(i);
      Cell cell = entry.cell();
      restores |= entry.first && cell.writtenInTurn;
      if (entry.first && !cell.writtenInTurn && cell.location >= 0) {
        op.untilChanged(cell.location, entry.before);
        subject = subject == null || subject.object == strand.self() ? cell : subject;
      }
    }
    Cell nudges = strand.cell(Variable.NUDGES);
    op.untilChanged(execution.location(nudges), nudges.modelValue);
    if (restores && !readsClock && !execution.time.anytime) {
      // Threads that wake later can only race with a turn that is taken later.
      op.untilChanged(execution.location(execution.time.clock()), execution.time.now());
    }
    strand.spin = turn;
    Waits.await(strand, Verb.SPIN, subject, false, readsClock ? clockStep(turn) : Waits.FOREVER);
    strand.spin = null;
    turn.repeats = 0;
  }

  private static boolean isOfThisTurn(Strand strand, Turn turn, Tracked object) {
    return object.maker == strand.id && object.serial >= turn.objectsMade;
  }

  private static boolean isTime(Strand strand, Cell cell) {
    return strand.execution.time.isClock(cell) || cell.offset == ~Variable.RETURNED.ordinal();
  }
}
