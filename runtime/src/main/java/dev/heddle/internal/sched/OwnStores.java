package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Value;
import dev.heddle.internal.heap.VectorClock;
import dev.heddle.internal.search.Ints;
import dev.heddle.internal.search.Pool;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of one thread's buffered stores. The heap always shows the running thread's view: a
 * store runs natively, and is hidden again while another thread runs.
 */
final class OwnStores {
  private static final class Entry {
    final Value value = new Value();
    final VectorClock released = new VectorClock();
    @Nullable Cell cell;
    int store;
    boolean flushed;

    Cell cell() {
      return Objects.requireNonNull(cell);
    }
  }

  private final Pool<Entry> entries = new Pool<>(Entry::new);
  private final Ints firstEntryOfStore = new Ints();
  private int oldestPending;
  private int captured;

  void clear() {
    entries.clear();
    firstEntryOfStore.clear();
    oldestPending = 0;
    captured = 0;
  }

  /** To be called just before the store runs. Returns the clock that it will release. */
  VectorClock add(Cell cell, int store) {
    while (firstEntryOfStore.size() <= store) {
      firstEntryOfStore.add(entries.size());
    }
    Entry entry = entries.add();
    entry.cell = cell;
    entry.store = store;
    entry.flushed = false;
    entry.released.clear();
    mask(cell);
    return entry.released;
  }

  /** Notes the values that the latest store wrote. */
  void settle() {
    for (; captured < entries.size(); captured++) {
      entries.get(captured).value.load(entries.get(captured).cell());
    }
  }

  void flush(int store, int thread, boolean running) {
    for (int i = firstEntryOfStore.get(store); i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry.store != store) {
        break;
      }
      Cell cell = entry.cell();
      entry.flushed = true;
      cell.flushedBy = thread;
      cell.released.join(entry.released);
      if (running) {
        cell.masks--;
      }
      if (cell.masks > 0) {
        cell.masked.copy(entry.value);
      } else if (!running) {
        entry.value.store(cell);
      }
    }
    while (oldestPending < entries.size() && entries.get(oldestPending).flushed) {
      oldestPending++;
    }
  }

  /** Puts memory back in the heap. What unhooked code wrote meanwhile joins the newest store. */
  void hide() {
    for (int i = entries.size() - 1; i >= oldestPending; i--) {
      Entry entry = entries.get(i);
      Cell cell = entry.cell();
      if (!entry.flushed && cell.masks > 0) {
        entry.value.load(cell);
        cell.masked.store(cell);
        cell.masks = 0;
      }
    }
  }

  void show() {
    for (int i = oldestPending; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (!entry.flushed) {
        mask(entry.cell());
        entry.value.store(entry.cell());
      }
    }
  }

  private static void mask(Cell cell) {
    if (cell.masks++ == 0) {
      cell.masked.load(cell);
    }
  }
}
