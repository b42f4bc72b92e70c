package dev.heddle.internal.search;

import java.util.function.BooleanSupplier;

/** A guide that goes through all executions, one after another. */
public interface Systematic extends Guide {
  /** Prepares for an execution: the next one, or the last one again if it was not finished. */
  void begin();

  /** Whether the execution so far is the start of one that was run before. */
  boolean isRetracing();

  /** Whether the execution, which has ended by itself, went through all that was planned. */
  boolean followedThePlan();

  /**
   * Learns from the execution that just ended, and plans the next.
   *
   * @return false if none is left
   */
  boolean advance(BooleanSupplier outOfTime);

  /** False if time ran out during {@link #advance}, so that the execution is to be run again. */
  default boolean hasAdvanced() {
    return true;
  }

  /** To be asked once of a complete execution: whether its class was run before. */
  default boolean isRepeat() {
    return false;
  }

  /** Whether executions were left out on purpose. */
  default boolean wasBounded() {
    return false;
  }
}
