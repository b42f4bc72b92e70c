package dev.heddle.internal.search;

import java.util.function.LongPredicate;

/**
 * The order in which actions are tried where nothing is planned: flushes at once, then the running
 * thread, then the others in turn. A thread that yields or has run for long goes last.
 */
final class Rotation {
  private static final int LONG_RUN = 500;

  private final Machine machine;
  private final LongPredicate asleep;
  private int run;
  private boolean sawSleeper;

  Rotation(Machine machine, LongPredicate asleep) {
    this.machine = machine;
    this.asleep = asleep;
  }

  void reset() {
    run = 0;
  }

  /** Whether the last call passed over an enabled action. */
  boolean sawSleeper() {
    return sawSleeper;
  }

  long next() {
    sawSleeper = false;
    long action = machine.hasPendingStores() ? firstFlush() : Action.NONE;
    int running = machine.running();
    Op op = machine.op(running);
    if (action == Action.NONE && (op.clings || (++run < LONG_RUN && !op.yields))) {
      action = stepOf(running);
    }
    if (action != Action.NONE) {
      return action;
    }
    run = 0;
    Ints threads = machine.threads();
    int place = threads.indexOf(running);
    for (int i = 1; i <= threads.size() && action == Action.NONE; i++) {
      action = stepOf(threads.get((place + i) % threads.size()));
    }
    return action;
  }

  private long firstFlush() {
    Ints threads = machine.threads();
    for (int i = 0; i < threads.size(); i++) {
      int thread = threads.get(i);
      for (int store = 0; (store = machine.nextFlushable(thread, store)) != 0; ) {
        if (isAwake(Action.flush(thread, store))) {
          return Action.flush(thread, store);
        }
      }
    }
    return Action.NONE;
  }

  private long stepOf(int thread) {
    if (machine.canStep(thread)) {
      for (int option = 0; option < machine.op(thread).options; option++) {
        if (isAwake(Action.step(thread, option))) {
          return Action.step(thread, option);
        }
      }
    }
    return Action.NONE;
  }

  private boolean isAwake(long action) {
    boolean sleeps = asleep.test(action);
    sawSleeper |= sleeps;
    return !sleeps;
  }
}
