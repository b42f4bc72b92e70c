package dev.heddle.internal.heap;

import dev.heddle.internal.collect.RecyclingList;
import dev.heddle.internal.heap.layout.LocationFamily;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import org.jspecify.annotations.Nullable;

/** The cells by object and offset, with open addressing. */
final class CellTable implements State {
  private final RecyclingList<Cell> cells = new RecyclingList<>(Cell::new);

  /** A hash above an index plus one, or 0. The hash spares a look at the cells that differ. */
  private long[] slots = new long[256];

  int size() {
    return cells.size();
  }

  Cell get(int index) {
    return cells.get(index);
  }

  @Nullable Cell find(Tracked object, long offset) {
    if (object.lastCell < 0) {
      return null;
    }
    long[] table = slots;
    int mask = table.length - 1;
    int hash = hash(object, offset);
    for (int slot = hash & mask; ; slot = slot + 1 & mask) {
      long entry = table[slot];
      if (entry == 0) {
        return null;
      } else if ((int) (entry >>> 32) == hash) {
        Cell cell = cells.get((int) entry - 1);
        if (cell.object == object && cell.offset == offset) {
          return cell;
        }
      }
    }
  }

  Cell add(Tracked object, long offset, int width, @Nullable LocationFamily family) {
    if (2 * cells.size() >= slots.length) {
      long[] larger = new long[4 * slots.length];
      for (int i = 0; i < cells.size(); i++) {
        place(i, larger);
      }
      slots = larger;
    }
    Cell cell = cells.add();
    cell.reset(object, offset, width, family);
    object.lastCell = cells.size() - 1;
    place(object.lastCell, slots);
    return cell;
  }

  @Override
  public void reset() {
    for (int i = 0; i < cells.size(); i++) {
      slots[cells.get(i).slot] = 0;
    }
    cells.clear();
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    for (int i = 0; i < cells.size(); i++) {
      visitor.member(cells.get(i));
    }
    visitor.history(slots);
  }

  private void place(int index, long[] table) {
    Cell cell = cells.get(index);
    int mask = table.length - 1;
    int hash = hash(cell.object, cell.offset);
    int slot = hash & mask;
    while (table[slot] != 0) {
      slot = slot + 1 & mask;
    }
    table[slot] = (long) hash << 32 | (index + 1);
    cell.slot = slot;
  }

  private static int hash(Tracked object, long offset) {
    return (int) ((((long) object.index << 32) + offset) * 0x9E3779B97F4A7C15L >>> 32);
  }
}
