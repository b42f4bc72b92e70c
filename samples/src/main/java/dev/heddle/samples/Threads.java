package dev.heddle.samples;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.List;

/** Shorthand for starting and joining ordinary threads. Heddle does not need it. */
public final class Threads {
  /** A {@link Runnable} that may throw. */
  @FunctionalInterface
  public interface Task {
    void run() throws Exception;
  }

  private Threads() {}

  /** Runs each task in a thread of its own, and waits for them all. */
  public static void runTogether(Task... tasks) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (Task task : tasks) {
      threads.add(start(task));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  public static Thread start(Task task) {
    Thread thread = new Thread(() -> runUnchecked(task));
    thread.start();
    return thread;
  }

  public static void runUnchecked(Task task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new UndeclaredThrowableException(e);
    }
  }
}
