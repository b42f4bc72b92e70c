package dev.heddle.internal.solver.program;

/**
 * A point of a thread, by what starts and joins have surely put before it.
 *
 * @param known by the number of each other thread, the last of its epochs that is over
 */
@SuppressWarnings("ArrayRecordComponent") // One array stands for one state of knowledge.
public record Moment(LiftedThread thread, int epoch, int[] known) {
  /** For a moment of another thread. */
  public boolean follows(Moment other) {
    return other.thread.number < known.length && known[other.thread.number] >= other.epoch;
  }

  public boolean isConcurrentWith(Moment other) {
    return !thread.equals(other.thread) && !follows(other) && !other.follows(this);
  }
}
