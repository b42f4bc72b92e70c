package dev.heddle.samples.weak.advice;

import dev.heddle.samples.Threads;

/** Each thread raises its flag and looks at the other's. One of them must see it. */
public final class StoreBuffering implements Threads.Task {
  private boolean left;
  private boolean right;
  private boolean leftSawRight;

  @Override
  public void run() throws InterruptedException {
    Thread other = Threads.start(this::raiseLeft);
    right = true;
    boolean rightSawLeft = left;
    other.join();
    if (!leftSawRight && !rightSawLeft) {
      throw new AssertionError("each missed the other");
    }
  }

  private void raiseLeft() {
    left = true;
    leftSawRight = right;
  }
}
