package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import org.junit.jupiter.api.Test;

/** {@code notify} may wake any waiter, or none if it comes first. Heddle tries each case. */
class Lesson05WaitNotifyTest {
  static final class Gate {
    private boolean open;

    synchronized void pass() throws InterruptedException {
      while (!open) {
        wait();
      }
    }

    synchronized void openWakingOne() {
      open = true;
      notify();
    }

    synchronized void openWakingAll() {
      open = true;
      notifyAll();
    }
  }

  @Test
  void notifyLeavesAWaiterBehind() {
    Exploration exploration =
        Heddle.explore(
            () -> {
              Gate gate = new Gate();
              Threads.runTogether(gate::pass, gate::pass, gate::openWakingOne);
            });

    assertEquals(Failure.Kind.DEADLOCK, exploration.failure().orElseThrow().kind());
  }

  @ExploreInterleavings(spuriousWakeups = 1)
  void notifyAllLetsEveryoneThroughAndNobodyEarly() throws InterruptedException {
    Gate gate = new Gate();
    Threads.Task visitor =
        () -> {
          gate.pass();
          assertTrue(gate.open);
        };
    Threads.runTogether(visitor, visitor, gate::openWakingAll);
  }
}
