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
  private boolean first;
  private boolean sawSleeper;

  Rotation(Machine machine, LongPredicate asleep) {
    this.machine = machine;
    this.asleep = asleep;
  }

  void reset() {
    run = 0;
    first = true;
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
    if (action == Action.NONE && first && !op.clings && machine.trace().length() > LONG_RUN) {
      action = longestWaiting();
    }
    first = false;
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

  /**
   * A plan often ends by putting off the very thread that a busy one waits for. Were the busy one
   * then given a whole run, each execution would be that much longer than the last.
   */
  private long longestWaiting() {
    Ints threads = machine.threads();
    long chosen = Action.NONE;
    int since = machine.trace().length() - LONG_RUN;
    for (int i = 0; i < threads.size(); i++) {
      int thread = threads.get(i);
      long action = machine.lastEvent(thread) < since ? stepOf(thread) : Action.NONE;
      if (action != Action.NONE) {
        chosen = action;
        since = machine.lastEvent(thread);
      }
    }
    return chosen;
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
