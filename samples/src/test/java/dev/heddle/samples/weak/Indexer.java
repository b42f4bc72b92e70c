package dev.heddle.samples.weak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Threads fill a hash table by CAS. Few of them collide, but no static analysis can tell which. */
final class Indexer implements Scenario {
  /** The fewest that collide at all: three pairs of messages, so 2 * 2 * 2 executions. */
  private static final int THREADS = 12;

  private static final int MESSAGES = 4;
  private static final int SLOTS = 128;

  private final AtomicIntegerArray table = new AtomicIntegerArray(SLOTS);

  @Override
  public void run() throws InterruptedException {
    Threads.Task[] tasks = new Threads.Task[THREADS];
    Arrays.setAll(tasks, id -> () -> insertMessages(id));
    Threads.runTogether(tasks);
    int filled = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      filled += table.get(slot) == 0 ? 0 : 1;
    }
    assertEquals(THREADS * MESSAGES, filled);
  }

  private void insertMessages(int id) {
    for (int i = 1; i <= MESSAGES; i++) {
      int message = 11 * i + id;
      int slot = (7 * message) % SLOTS;
      while (!table.compareAndSet(slot, 0, message)) {
        slot = (slot + 1) % SLOTS;
      }
    }
  }
}
