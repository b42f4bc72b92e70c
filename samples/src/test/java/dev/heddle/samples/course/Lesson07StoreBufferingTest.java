package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Verdict;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import org.junit.jupiter.api.Test;

/**
 * Under TSO, the model of x86, a store waits in its thread's buffer while later loads go ahead. Two
 * threads can then each raise a flag and miss the other's.
 */
class Lesson07StoreBufferingTest {
  static final class Flags {
    boolean left;
    boolean right;
    volatile boolean volatileLeft;
    volatile boolean volatileRight;
    boolean leftSawRight;
  }

  @ExploreInterleavings(memoryModel = MemoryModel.SC)
  void plainFlagsWorkWithoutBuffers() throws InterruptedException {
    Flags flags = new Flags();
    Thread left =
        Threads.start(
            () -> {
              flags.left = true;
              flags.leftSawRight = flags.right;
            });
    flags.right = true;
    boolean rightSawLeft = flags.left;
    left.join();
    assertTrue(flags.leftSawRight || rightSawLeft, "each missed the other");
  }

  @Test
  void plainFlagsFailUnderTso() {
    Options tso = Options.defaults().withMemoryModel(MemoryModel.TSO);

    assertEquals(Verdict.FAILED, Heddle.explore(tso, this::plainFlagsWorkWithoutBuffers).verdict());
  }

  @ExploreInterleavings(memoryModel = MemoryModel.TSO)
  void volatileFlagsWorkUnderTso() throws InterruptedException {
    Flags flags = new Flags();
    Thread left =
        Threads.start(
            () -> {
              flags.volatileLeft = true;
              flags.leftSawRight = flags.volatileRight;
            });
    flags.volatileRight = true;
    boolean rightSawLeft = flags.volatileLeft;
    left.join();
    assertTrue(flags.leftSawRight || rightSawLeft, "each missed the other");
  }
}
