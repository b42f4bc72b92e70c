package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;

/** Changes to the program's stores that are tried without touching its code. */
public interface Repairs {
  int RELEASE = 1;
  int VOLATILE = 2;
  int FENCE_AFTER = 4;

  /** What is to be done to the store that the calling thread is about to make, as a set of bits. */
  int of(Cell cell);
}
