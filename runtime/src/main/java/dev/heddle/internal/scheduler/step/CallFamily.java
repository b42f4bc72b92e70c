package dev.heddle.internal.scheduler.step;

import dev.heddle.internal.state.Lasting;

/**
 * Library calls that a merging search takes as one step each. A call is indivisible only to the
 * calls of its own family. The policy table lists the methods.
 */
public enum CallFamily {
  MAP(""),
  QUEUE(""),
  FUTURE(""),
  COMPLETION("a CompletableFuture"),
  POOL("a thread pool"),
  FORK_JOIN("a ForkJoinPool"),
  COROUTINES("Kotlin's coroutine library"),
  /** Its calls meet in pairs, which no sequential run does. */
  HAND_OFF("a SynchronousQueue");

  @Lasting private static final CallFamily[] ALL = values();

  /** Empty if the calls are linearizable. Otherwise a proof assumes that they may as well be. */
  public final String assumedOf;

  CallFamily(String assumedOf) {
    this.assumedOf = assumedOf;
  }

  /** Whether its workers look for tasks in a fixed order, and go to sleep as early as they can. */
  public boolean stealsWork() {
    return this == FORK_JOIN || this == COROUTINES;
  }

  /** From 1. */
  public int number() {
    return ordinal() + 1;
  }

  public static CallFamily numbered(int number) {
    return ALL[number - 1];
  }
}
