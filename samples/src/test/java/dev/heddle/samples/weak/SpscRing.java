package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;

/** A ring for one producer and one consumer, with one item more than fits, so that it wraps. */
final class SpscRing implements Scenario {
  private static final int CAPACITY = 2;
  private static final int ITEMS = CAPACITY + 1;

  private final int[] slots = new int[CAPACITY];
  private final Fences fences;
  private int head;
  private int tail;

  SpscRing(Fences fences) {
    this.fences = fences;
  }

  @Override
  public void run() throws InterruptedException {
    Threads.runTogether(this::produce, this::consume);
  }

  private void produce() {
    for (int item = 1; item <= ITEMS; item++) {
      while (tail - head == CAPACITY) {
        Thread.onSpinWait();
      }
      slots[tail % CAPACITY] = item;
      fences.storeStore();
      tail++;
    }
  }

  private void consume() {
    for (int item = 1; item <= ITEMS; item++) {
      while (head == tail) {
        Thread.onSpinWait();
      }
      assertEquals(item, slots[head % CAPACITY]);
      head++;
    }
  }
}
