package dev.heddle;

/** Which executions count as the same, so that only one of them is run. */
public enum Equivalence {
  /** Every read takes its value from the same write, and each location's writes have one order. */
  TRACE,
  /** Every read takes its value from the same write. There can be far fewer of these classes. */
  READS_FROM
}
