package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/** A reader trusts a pair of values only if the version was even, and the same before and after. */
final class Seqlock implements Scenario {
  private final Fences fences;
  private int version;
  private int left;
  private int right;

  Seqlock(Fences fences) {
    this.fences = fences;
  }

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(this::writeTwice, this::read);
  }

  private void writeTwice() {
    for (int value = 1; value <= 2; value++) {
      version++;
      fences.storeStore();
      left = value;
      right = value;
      fences.storeStore();
      version++;
    }
  }

  private void read() {
    int before = version;
    int seenLeft = left;
    int seenRight = right;
    if (before % 2 == 0 && version == before) {
      assertEquals(seenLeft, seenRight, "a torn pair");
    }
  }
}
