package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/** A lazy singleton whose fast path takes no lock, and so may see it half built. */
final class DoubleCheckedLocking implements Scenario {
  private static final class Singleton {
    int value;
  }

  private final Fences fences;
  private Singleton instance;

  DoubleCheckedLocking(Fences fences) {
    this.fences = fences;
  }

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(this::use, this::use);
  }

  private void use() {
    assertEquals(42, get().value);
  }

  @SuppressWarnings("DoubleCheckedLocking") // The bug on show.
  private Singleton get() {
    if (instance == null) {
      synchronized (this) {
        if (instance == null) {
          Singleton fresh = new Singleton();
          fresh.value = 42;
          fences.storeStore();
          instance = fresh;
        }
      }
    }
    return instance;
  }
}
