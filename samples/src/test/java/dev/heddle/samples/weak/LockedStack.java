package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/** A stack under a monitor. The unsafe consumer takes "was ever filled" for "is not empty". */
final class LockedStack implements Scenario {
  private static final int OPERATIONS = 4;

  private final int[] items = new int[OPERATIONS];
  private final boolean safe;
  private int size;
  private boolean everFilled;

  LockedStack(boolean safe) {
    this.safe = safe;
  }

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(() -> repeat(this::push), () -> repeat(this::pop));
  }

  private synchronized void push() {
    items[size++] = 42;
    everFilled = true;
  }

  private synchronized void pop() {
    if (safe ? size > 0 : everFilled) {
      assertTrue(size > 0, "underflow");
      assertEquals(42, items[--size]);
    }
  }

  private static void repeat(Runnable operation) {
    for (int i = 0; i < OPERATIONS; i++) {
      operation.run();
    }
  }
}
