package dev.heddle.internal.agent;

import dev.heddle.internal.logging.Log;
import java.util.concurrent.TimeUnit;

/**
 * Puts the dormant classes to sleep when nothing has been explored for a while, and wakes them.
 * Waking throws compiled code away, so each time the next wait is longer.
 */
final class IdleTimer implements Runnable {
  private static final long FIRST_PATIENCE = TimeUnit.SECONDS.toNanos(2);
  private static final int GROWTH = 4;

  private final LoadedClasses loaded;
  private long patience = FIRST_PATIENCE;
  private long idleSince;
  private boolean busy;
  private boolean explored;
  private boolean watching;

  IdleTimer(LoadedClasses loaded) {
    this.loaded = loaded;
  }

  /** Returns when every class has its hooks. They stay until {@link #idle}. */
  synchronized void busy() {
    busy = true;
    explored = true;
    loaded.wake();
  }

  synchronized void idle() {
    busy = false;
    idleSince = System.nanoTime();
    if (!watching) {
      try {
        start();
        watching = true;
      } catch (SecurityException e) {
        Log.debug("The hooks stay in for now, since a security manager refuses their timer.");
      }
    }
  }

  /** Out of the caller's group, where a test might count it, and with none of its locals. */
  private void start() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread timer = new Thread(root, this, "heddle-idle", 0, false);
    timer.setContextClassLoader(null);
    timer.setDaemon(true);
    timer.start();
  }

  @Override
  public synchronized void run() {
    try {
      for (long left = timeLeft(); left > 0; left = timeLeft()) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
      patience *= explored ? GROWTH : 1;
      loaded.sleep();
    } catch (InterruptedException e) {
      Log.debug("The hooks stay in, since their timer was interrupted.");
    } finally {
      watching = false;
    }
  }

  private long timeLeft() {
    return busy ? patience : idleSince + patience - System.nanoTime();
  }
}
