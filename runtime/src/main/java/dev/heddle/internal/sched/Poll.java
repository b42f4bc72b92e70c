package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Raw;
import org.jspecify.annotations.Nullable;

/** The last idle turn of a thread's loop. It says nothing of whether the thread is still there. */
public final class Poll {
  @Nullable Turn turn;

  /** Where the turn lies in the journal. */
  int start;

  int end;

  /** When it began, and when the first of the idle turns in a row did. */
  long began;

  long idleSince;
  long period;
  int streak;

  /** The thread's steps after the first of those turns. */
  int firstSteps;

  /** Whether they have stayed idle on different values. */
  boolean varied;

  private long values;

  /** Set once the thread is known to repeat that turn for ever. */
  boolean endless;

  private @Nullable Cell subject;

  public void note(Strand strand, Turn idle, @Nullable Cell awaited) {
    boolean goesOn = turn == idle && idle.wasIdle;
    streak = goesOn ? streak + 1 : 1;
    idleSince = goesOn ? idleSince : idle.time;
    firstSteps = goesOn ? firstSteps : strand.steps;
    long digest = 0;
    for (int i = idle.journalStart; i < strand.journal.end(); i++) {
      Journal.Entry entry = strand.journal.get(i);
      digest = entry.first ? Raw.mix(digest + entry.before + 1) : digest;
    }
    varied = goesOn && (varied || digest != values);
    values = digest;
    turn = idle;
    subject = awaited;
    start = idle.journalStart;
    end = strand.journal.end();
    began = idle.time;
    period = strand.execution.time.now() - idle.time;
  }

  public boolean isEndless() {
    return endless;
  }

  /** The cell that the loop seems to wait for. */
  public @Nullable Cell subject() {
    return subject;
  }

  void clear() {
    turn = null;
    subject = null;
    endless = false;
  }
}
