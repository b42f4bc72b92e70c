package dev.heddle.samples.weak.advice;

import dev.heddle.samples.Threads;

/** A counter under Peterson's lock, with no fences. */
public final class PetersonCounter implements Threads.Task {
  private final boolean[] wants = new boolean[2];
  private int turn;
  private int count;

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(() -> increment(0, 1), () -> increment(1, 0));
    if (count != 2) {
      throw new AssertionError("an increment was lost");
    }
  }

  private void increment(int me, int other) {
    wants[me] = true;
    turn = other;
    while (wants[other] && turn == other) {
      Thread.onSpinWait();
    }
    count++;
    wants[me] = false;
  }
}
