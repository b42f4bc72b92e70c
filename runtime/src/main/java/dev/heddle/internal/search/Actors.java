package dev.heddle.internal.search;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Machine;

/**
 * Numbers those who act: each thread, and each thread's store buffer. A set of actors is a bit
 * mask. An actor may have several options: the values of a choice, or the stores that may go first.
 */
public final class Actors {
  public static final int MOST_THREADS = Long.SIZE / 2;

  private final Machine machine;

  public Actors(Machine machine) {
    this.machine = machine;
  }

  public static int of(long action) {
    return stepper(Action.thread(action)) + (Action.isFlush(action) ? 1 : 0);
  }

  public static int stepper(int thread) {
    return 2 * (thread - 1);
  }

  public static int thread(int actor) {
    return actor / 2 + 1;
  }

  public static boolean isBuffer(int actor) {
    return (actor & 1) != 0;
  }

  public static long bit(int actor) {
    return 1L << actor;
  }

  /** The buffer of the actor's thread. */
  public static long bufferBit(int actor) {
    return bit(actor | 1);
  }

  public static int first(long actors) {
    return Long.numberOfTrailingZeros(actors);
  }

  /** Whether a mask has room for all threads. */
  public boolean fit() {
    Ints threads = machine.threads();
    for (int i = 0; i < threads.size(); i++) {
      if (threads.get(i) > MOST_THREADS) {
        return false;
      }
    }
    return true;
  }

  public long enabled() {
    long enabled = 0;
    Ints threads = machine.threads();
    for (int i = 0; i < threads.size(); i++) {
      int thread = threads.get(i);
      if (machine.canStep(thread)) {
        enabled |= bit(stepper(thread));
      }
      if (machine.hasPendingStores() && machine.nextFlushable(thread, 0) != 0) {
        enabled |= bufferBit(stepper(thread));
      }
    }
    return enabled;
  }

  /** How many options an enabled actor has. */
  public int options(int actor) {
    int count = isBuffer(actor) ? 1 : machine.op(thread(actor)).options();
    while (action(actor, count) != Action.NONE) {
      count++;
    }
    return count;
  }

  /** The action for an option of an enabled actor, or {@link Action#NONE} past the last. */
  public long action(int actor, int option) {
    int thread = thread(actor);
    if (!isBuffer(actor)) {
      return option < machine.op(thread).options() ? Action.step(thread, option) : Action.NONE;
    }
    int store = machine.nextFlushable(thread, 0);
    for (int i = 0; i < option && store != 0; i++) {
      store = machine.nextFlushable(thread, store);
    }
    return store == 0 ? Action.NONE : Action.flush(thread, store);
  }
}
