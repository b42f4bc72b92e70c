package dev.heddle;

/** What an exploration established. */
public enum Verdict {
  /** Every class of executions under the chosen model was run, and none failed. */
  VERIFIED,
  /** An execution failed: see {@link Exploration#failure()}. */
  FAILED,
  /** None failed, but some may not have been run: see {@link Exploration#incompleteReasons()}. */
  INCOMPLETE
}
