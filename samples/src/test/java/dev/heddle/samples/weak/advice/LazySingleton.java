package dev.heddle.samples.weak.advice;

import dev.heddle.samples.Threads;

/** Double-checked locking on a plain field. */
public final class LazySingleton implements Threads.Task {
  private static final class Service {
    int port;
  }

  private Service instance;

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(this::use, this::use);
  }

  @SuppressWarnings("DoubleCheckedLocking") // The bug on show.
  private void use() {
    if (instance == null) {
      synchronized (this) {
        if (instance == null) {
          Service fresh = new Service();
          fresh.port = 80;
          instance = fresh;
        }
      }
    }
    if (instance.port != 80) {
      throw new AssertionError("half built");
    }
  }
}
