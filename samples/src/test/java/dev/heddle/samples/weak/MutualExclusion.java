package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/** Threads 0 and 1 each enter a critical section once, and must find themselves alone in it. */
abstract class MutualExclusion implements Scenario {
  final Fences fences;
  private int occupant;

  MutualExclusion(Fences fences) {
    this.fences = fences;
  }

  abstract void lock(int me, int other);

  abstract void unlock(int me, int other);

  @Override
  public final void run() throws InterruptedException {
    Threads.runTogether(() -> enter(0, 1), () -> enter(1, 0));
  }

  private void enter(int me, int other) {
    lock(me, other);
    occupant = me;
    assertEquals(me, occupant, "the critical section's occupant");
    unlock(me, other);
  }
}
