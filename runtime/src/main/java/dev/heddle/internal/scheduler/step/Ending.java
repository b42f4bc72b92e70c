package dev.heddle.internal.scheduler.step;

import org.jspecify.annotations.Nullable;

/**
 * How an execution ended.
 *
 * @param reason why it could not go on, for a gap or a lack of time; for an exception, the thread's
 *     name; for a loop that can repeat for ever, what is wrong with it
 */
public record Ending(Kind kind, String reason, @Nullable Throwable cause) {
  /** The ways to end. The failures come last. */
  public enum Kind {
    COMPLETE,
    /** It would only repeat another, or starves a thread for ever. */
    ABANDONED,
    DIVERGED,
    /** It is discarded, and is to be run again. */
    RETRY,
    /** It made a refinement, which changes the steps of executions, so the search starts again. */
    RESTART,
    /** It met a limit, or something that cannot be explored. */
    GAP,
    OUT_OF_TIME,
    EXCEPTION,
    DEADLOCK,
    LIVELOCK,
    NOT_ROBUST;

    /** Whether a search simply goes on after such an execution. */
    public boolean isQuiet() {
      return this == COMPLETE || this == ABANDONED;
    }
  }

  public static Ending of(Kind kind) {
    return new Ending(kind, "", null);
  }

  public static Ending gap(String reason) {
    return new Ending(Kind.GAP, reason, null);
  }

  public boolean isFailure() {
    return kind.compareTo(Kind.EXCEPTION) >= 0;
  }

  public boolean isDiscarded() {
    return kind == Kind.RETRY || kind == Kind.RESTART;
  }

  /** The exception in words, or else the kind. */
  public String summary() {
    return cause == null ? kind.name() : describe(cause);
  }

  /** The one place where the program's code is asked, since its message is the point. */
  public static String describe(@Nullable Throwable thrown) {
    try {
      return String.valueOf(thrown);
    } catch (RuntimeException | Error e) {
      return thrown == null ? "null" : thrown.getClass().getName();
    }
  }
}
