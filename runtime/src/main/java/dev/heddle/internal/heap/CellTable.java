package dev.heddle.internal.heap;

import dev.heddle.internal.search.Pool;
import org.jspecify.annotations.Nullable;

/** The cells by object and offset, with open addressing. */
final class CellTable {
  private final Pool<Cell> cells = new Pool<>(Cell::new);

  /** An index plus one, or 0. */
  private int[] slots = new int[256];

  int size() {
    return cells.size();
  }

  @Nullable Cell find(Tracked object, long offset) {
    if (object.lastCell < 0) {
      return null;
    }
    int[] table = slots;
    int mask = table.length - 1;
    for (int slot = hash(object, offset) & mask; ; slot = slot + 1 & mask) {
      int entry = table[slot];
      if (entry == 0) {
        return null;
      }
      Cell cell = cells.get(entry - 1);
      if (cell.object == object && cell.offset == offset) {
        return cell;
      }
    }
  }

  Cell add(Tracked object, long offset, int width, @Nullable Watch watch) {
    if (2 * cells.size() >= slots.length) {
      int[] larger = new int[4 * slots.length];
      for (int i = 0; i < cells.size(); i++) {
        place(i, larger);
      }
      slots = larger;
    }
    Cell cell = cells.add();
    // Executions repeat, so these references are mostly right already, and storing them is dear.
    if (cell.object != object) {
      cell.object = object;
    }
    if (cell.watch != watch) {
      cell.watch = watch;
    }
    cell.offset = offset;
    cell.width = width;
    cell.location = -1;
    cell.modelValue = 0;
    cell.holder = 0;
    cell.holds = 0;
    cell.model = null;
    cell.flushedBy = 0;
    cell.masks = 0;
    cell.dirty = cell.writtenLate = false;
    cell.history.clear();
    cell.released.clear();
    object.lastCell = cells.size() - 1;
    place(object.lastCell, slots);
    return cell;
  }

  void clear() {
    for (int i = 0; i < cells.size(); i++) {
      slots[cells.get(i).slot] = 0;
    }
    cells.clear();
  }

  private void place(int index, int[] table) {
    Cell cell = cells.get(index);
    int mask = table.length - 1;
    int slot = hash(cell.object, cell.offset) & mask;
    while (table[slot] != 0) {
      slot = slot + 1 & mask;
    }
    table[slot] = index + 1;
    cell.slot = slot;
  }

  private static int hash(Tracked object, long offset) {
    return (int) ((((long) object.index << 32) + offset) * 0x9E3779B97F4A7C15L >>> 32);
  }
}
