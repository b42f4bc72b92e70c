package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/** Two workers pass a job to and fro. Each posts the job, and then sets the other's latch. */
final class PostgresLatch implements Scenario {
  private static final int ROUNDS = 2;

  private final boolean[] latch = {true, false};
  private final boolean[] job = {true, false};
  private final Fences fences;
  private final boolean givesUp;

  /** A worker that gives up counts its polls, so its loop is no spin loop and is run in full. */
  PostgresLatch(Fences fences, boolean givesUp) {
    this.fences = fences;
    this.givesUp = givesUp;
  }

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(() -> work(0, 1), () -> work(1, 0));
  }

  private void work(int me, int other) {
    for (int round = 0; round < ROUNDS && awaitLatch(me); round++) {
      latch[me] = false;
      assertTrue(job[me], "woken without a job");
      job[me] = false;
      job[other] = true;
      fences.storeStore();
      latch[other] = true;
    }
  }

  private boolean awaitLatch(int me) {
    if (givesUp) {
      for (int poll = 0; poll < 4; poll++) {
        if (latch[me]) {
          return true;
        }
      }
      return false;
    }
    while (!latch[me]) {
      Thread.onSpinWait();
    }
    return true;
  }
}
