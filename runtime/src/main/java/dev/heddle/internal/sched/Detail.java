package dev.heddle.internal.sched;

/**
 * A detail of a modelled primitive that costs steps or conflicts, and is left out until some
 * execution shows that it could matter.
 */
public enum Detail {
  /** An interruptible acquisition looks at the flag in a step of its own, before it tries. */
  EARLY_CHECKS("interrupt checks"),
  /** A waiter that was not woken deals with its flag exactly when the real code does. */
  LATE_INTERRUPTS("late interrupts"),
  /** Waits that hide the flag meanwhile are noticed, since other threads ask for it. */
  WATCHED_FLAGS("watched interrupts"),
  /** Signalled threads get their lock back in the order of the signals. */
  SIGNAL_ORDER("order of signals"),
  /** Starting, joining and ending enter the monitors of some threads. */
  THREAD_MONITORS("entered threads"),
  /** Under {@code ANYTIME}, timeouts overlap, and a wait that succeeds may have used up its own. */
  DEADLINES("deadlines");

  private final String lesson;

  Detail(String lesson) {
    this.lesson = lesson;
  }

  public boolean isModelled(Strand strand) {
    return strand.execution.learning.lessons.knows(lesson);
  }

  /** Starts the search again with this detail, unless it has it or nothing may be learned. */
  public void require(Strand strand) {
    Learning learning = strand.execution.learning;
    if (!isModelled(strand) && mayLearn(strand)) {
      learning.lessons.learn(lesson);
      learning.restartNow(strand);
    }
  }

  /** A schedule's steps are fixed, and a thread that stays alone can tell no detail. */
  public static boolean mayLearn(Strand strand) {
    Learning learning = strand.execution.learning;
    return !learning.replays() && !learning.isAlone();
  }
}
