package dev.heddle.internal.sched;

import org.jspecify.annotations.Nullable;

/**
 * How an execution ended.
 *
 * @param reason why it could not go on, for {@link Kind#GAP}; for an exception, the thread's name
 */
public record Ending(Kind kind, String reason, @Nullable Throwable cause) {
  /** The ways to end. The failures come last. */
  public enum Kind {
    COMPLETE,
    /** It would only repeat another, or starves a thread for ever. */
    ABANDONED,
    DIVERGED,
    /** It taught something, and is to be run again. */
    RETRY,
    /** It taught something that changes the steps of executions, so the search starts again. */
    RESTART,
    /** It met a limit, or something that cannot be explored. */
    GAP,
    OUT_OF_TIME,
    EXCEPTION,
    DEADLOCK,
    LIVELOCK,
    NOT_ROBUST
  }

  static Ending of(Kind kind) {
    return new Ending(kind, "", null);
  }

  public static Ending gap(String reason) {
    return new Ending(Kind.GAP, reason, null);
  }

  public boolean isFailure() {
    return kind.compareTo(Kind.EXCEPTION) >= 0;
  }

  public boolean taughtSomething() {
    return kind == Kind.RETRY || kind == Kind.RESTART;
  }
}
