package dev.heddle.programs;

import dev.heddle.programs.Plot.Act;
import dev.heddle.programs.Plot.Call;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntBinaryOperator;

/**
 * The stage of monitors, threads and time. Every wait has a timeout, so a plain JVM never hangs.
 */
@SuppressWarnings({"WaitNotInLoop", "ThreadJoinLoop"})
final class ThreadStage extends Stage {
  /** What comes before a reading of the clock in an outcome. */
  static final String TIME = "t=";

  private final Object shared = new Object();
  private final Box released = new Box();
  private final IntBinaryOperator delays;

  /**
   * @param delays the microseconds to waste before an act, by its thread and place
   */
  ThreadStage(Plot plot, IntBinaryOperator delays) {
    super(plot);
    this.delays = delays;
    for (int i = 0; plot.has(Call.STATE) && i < threads.length; i++) {
      // Only for a monitor that the program enters does Heddle show an end blocked by a start.
      synchronized (threads[i]) {
        released.plain++;
      }
    }
  }

  @Override
  int playAt(int thread, int place) {
    waste(delays.applyAsInt(thread, place));
    Act act = plot.parts().get(thread).get(place);
    if (act.call() != Call.TAKE) {
      return super.playAt(thread, place);
    }
    synchronized (monitor(act)) {
      return play(thread, place + 1);
    }
  }

  @Override
  boolean endsBlock(Act act) {
    return act.call() == Call.GIVE;
  }

  @Override
  Object clock(Act act) {
    return TIME + super.clock(act);
  }

  @Override
  Object call(Act act) throws InterruptedException {
    long millis = Math.max(1, act.time()) * UNIT_MILLIS;
    Thread other = threads[act.which()];
    switch (act.call()) {
      case AWAIT_FOR -> monitor(act).wait(millis);
      case SIGNAL -> monitor(act).notify();
      case SIGNAL_ALL -> monitor(act).notifyAll();
      case JOIN -> other.join(millis);
      case PARK -> park(millis);
      case UNPARK -> {
        released.flag = true;
        LockSupport.unpark(other);
      }
      default -> {
        return act.call() == Call.STATE ? other.getState() : other.isAlive();
      }
    }
    return "-";
  }

  private Object monitor(Act act) {
    return plot.subject() == Plot.Subject.THREAD ? threads[act.which()] : shared;
  }

  private void park(long millis) {
    long end = System.nanoTime() + millis * 1_000_000;
    while (!released.flag && !Thread.currentThread().isInterrupted()) {
      long left = end - System.nanoTime();
      if (left <= 0) {
        return;
      }
      LockSupport.parkNanos(left);
    }
  }

  /** A sleep would show in the thread's state, and take its interrupts. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void waste(int micros) {
    if (micros > 0) {
      for (long end = System.nanoTime() + micros * 1_000L; System.nanoTime() < end; ) {
        Thread.yield();
      }
    }
  }
}
