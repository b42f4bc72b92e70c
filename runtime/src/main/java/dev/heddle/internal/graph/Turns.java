package dev.heddle.internal.graph;

import dev.heddle.internal.search.Ints;
import dev.heddle.internal.search.Machine;
import dev.heddle.internal.search.Op;

/** The order in which threads are offered their turn. */
final class Turns {
  private static final int LONG_RUN = 500;

  private final Machine machine;
  private final Deferrals deferrals;
  private int run;

  Turns(Machine machine, Deferrals deferrals) {
    this.machine = machine;
    this.deferrals = deferrals;
  }

  void reset() {
    run = 0;
  }

  /** The running thread, unless it yields or has run for long; then the others in turn; else 0. */
  int next() {
    int running = machine.running();
    Op op = machine.op(running);
    if (mayGoOn(running) && (op.clings() || (++run < LONG_RUN && !op.yields()))) {
      return running;
    }
    run = 0;
    Ints threads = machine.threads();
    int place = threads.indexOf(running);
    for (int i = 1; i <= threads.size(); i++) {
      if (mayGoOn(threads.get((place + i) % threads.size()))) {
        return threads.get((place + i) % threads.size());
      }
    }
    return 0;
  }

  private boolean mayGoOn(int thread) {
    return machine.isAnnounced(thread) && deferrals.hasNews(thread, machine.op(thread));
  }
}
