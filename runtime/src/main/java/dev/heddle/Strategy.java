package dev.heddle;

/** Where the executions of an exploration come from. */
public enum Strategy {
  /** The systematic search, with random executions beside it once it has grown long. */
  BOTH,
  /** The systematic search alone. */
  SEARCH,
  /** Random executions alone. They can find a failure, and never give {@link Verdict#VERIFIED}. */
  SAMPLE,
  /**
   * A solver, which covers every input and interleaving up to a bound on loops. It needs {@code
   * dev.heddle:heddle-solver}.
   */
  SOLVE
}
