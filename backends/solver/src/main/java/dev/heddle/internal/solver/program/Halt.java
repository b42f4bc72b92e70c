package dev.heddle.internal.solver.program;

import dev.heddle.internal.solver.term.Term;
import java.util.List;

/**
 * A point where a thread stops before its end.
 *
 * @param reads the reads that keep it there, if it waits
 * @param reason for a cut, what was not lifted and where
 */
public record Halt(
    Kind kind, LiftedThread thread, Term guard, List<LiftedEvent> reads, String reason) {
  /** Why it stops. A thread that waits to join another needs no halt of its own. */
  public enum Kind {
    /** By an exception that nothing catches. */
    FAILS,
    /** It finds a lock taken. Had it come later, it might not have. */
    LOCKED,
    /** A turn of a loop has changed nothing. Any later turn could have been this one. */
    SPINS,
    /** By an assumption that is false. */
    DROPPED,
    /** What comes next was not lifted. */
    CUT,
    /** A loop or a recursion has gone on for longer than it was unrolled. */
    BOUNDED
  }
}
