package dev.heddle.programs;

import dev.heddle.programs.Plot.Act;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** One performance of a plot: its threads, their results, and the calls that every subject has. */
abstract class Stage {
  /** What one thread's calls have returned so far. */
  private static final class Log {
    volatile String text = "";
  }

  static final long UNIT_MILLIS = 2;
  static final long UNIT_NANOS = UNIT_MILLIS * 1_000_000;

  final Plot plot;
  final Thread[] threads;

  private final long origin;
  private final Log[] logs;
  private final AtomicInteger tickets = new AtomicInteger();

  Stage(Plot plot) {
    this.plot = plot;
    this.threads = new Thread[plot.parts().size()];
    this.logs = new Log[threads.length];
    this.origin = plot.has(Plot.Call.CLOCK) ? System.nanoTime() : 0;
    for (int i = 0; i < threads.length; i++) {
      int number = i;
      logs[i] = new Log();
      threads[i] = new Thread(() -> play(number, 0));
      threads[i].setDaemon(true);
    }
  }

  /**
   * Returns all results. A thread that is stuck shows by its missing ones.
   *
   * @param patience for each thread, in milliseconds; 0 is for ever
   */
  String perform(long patience) throws InterruptedException {
    threads[0].start();
    String outcome = "";
    for (Thread thread : threads) {
      thread.join(patience);
    }
    for (Log log : logs) {
      outcome += "[" + log.text + "]";
    }
    return outcome;
  }

  /** Plays a part from an act on. Returns the place of the act that ended a block, if one did. */
  int play(int thread, int from) {
    List<Act> part = plot.parts().get(thread);
    int place = from;
    for (; place < part.size() && !endsBlock(part.get(place)); place++) {
      place = playAt(thread, place);
    }
    if (place == part.size()) {
      logs[thread].text += Thread.currentThread().isInterrupted() ? "flag" : "end";
    }
    return place;
  }

  /** Returns the place of the last act that it played. */
  int playAt(int thread, int place) {
    Object result;
    try {
      result = common(plot.parts().get(thread).get(place));
    } catch (InterruptedException | RuntimeException e) {
      result = e.getClass().getSimpleName();
    }
    logs[thread].text += result + " ";
    return place;
  }

  boolean endsBlock(Act act) {
    return false;
  }

  abstract Object call(Act act) throws InterruptedException;

  /** What the program learns from the clock. */
  Object clock(Act act) {
    return (System.nanoTime() - origin) / UNIT_NANOS;
  }

  private Object common(Act act) throws InterruptedException {
    switch (act.call()) {
      case START -> {
        for (int i = 1; i < threads.length; i++) {
          threads[i].start();
        }
      }
      case INTERRUPT -> threads[act.which()].interrupt();
      case SLEEP -> Thread.sleep(Math.abs(act.time()) * UNIT_MILLIS);
      default -> {
        return switch (act.call()) {
          case CLEAR_FLAG -> Thread.interrupted();
          case READ_FLAG -> threads[act.which()].isInterrupted();
          case TICKET -> tickets.incrementAndGet();
          case CLOCK -> clock(act);
          default -> call(act);
        };
      }
    }
    return "-";
  }
}
