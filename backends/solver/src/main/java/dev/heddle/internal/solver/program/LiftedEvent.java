package dev.heddle.internal.solver.program;

import dev.heddle.internal.solver.term.Term;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An access to a shared location, or a step that only orders others. The variables in its guard are
 * its control and address dependencies, and those in what it writes its data dependencies.
 *
 * @param index its place among the program's events
 * @param guard whether it happens
 * @param read what it reads, if it reads a location
 * @param writes whether it writes, given that it happens
 * @param traits the sets that it belongs to if it does not write
 * @param writingTraits those if it does
 * @param source for a join, the end that it waits for
 * @param predecessors the indices of the events that can come just before it in its thread
 * @param ownsItsValue whether what it reads is a variable of its own, and not a value that its
 *     thread knows
 */
public record LiftedEvent(
    int index,
    Moment moment,
    Term guard,
    @Nullable SharedLocation location,
    @Nullable Term read,
    @Nullable Term written,
    Term writes,
    int traits,
    int writingTraits,
    @Nullable LiftedEvent source,
    Set<Integer> predecessors,
    boolean ownsItsValue) {

  /** Among the predecessors of an event that may be its thread's first. */
  public static final int NONE = -1;

  /** Whether their order matters, since both access one location, and one may write it. */
  public boolean conflictsWith(LiftedEvent other) {
    return location != null
        && location.equals(other.location)
        && !(writes.isFalse() && other.writes.isFalse());
  }

  public LiftedThread thread() {
    return moment.thread();
  }

  /** Program order, which goes on into the threads that are started. */
  public boolean precedesInProgram(LiftedEvent other) {
    for (LiftedThread child = other.thread(); child.parent != null; child = child.parent) {
      if (child.parent.equals(thread())) {
        return moment.epoch() <= child.birth;
      }
    }
    return thread().equals(other.thread()) && index < other.index;
  }

  /** By program order and joins, in any execution that has both. */
  public boolean surelyPrecedes(LiftedEvent other) {
    return thread().equals(other.thread()) ? index < other.index : other.moment.follows(moment);
  }
}
