package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.search.Memory;
import java.util.Arrays;

/** Presents the cells that take part in steps to the search, as numbered locations. */
final class Locations implements Memory {
  private final Execution execution;
  private final Heap heap;
  private Cell[] cells = new Cell[64];

  Locations(Execution execution, Heap heap) {
    this.execution = execution;
    this.heap = heap;
  }

  int of(Cell cell) {
    if (cell.location < 0) {
      cell.location = execution.machine.trace().newLocation(heap.nameOf(cell));
      if (cell.location == cells.length) {
        cells = Arrays.copyOf(cells, 2 * cells.length);
      }
      if (cells[cell.location] != cell) {
        cells[cell.location] = cell;
      }
    }
    return cell.location;
  }

  Cell cell(int location) {
    return cells[location];
  }

  @Override
  public long value(int location) {
    return heap.memory(cells[location]);
  }

  @Override
  public void flush(int thread, int store) {
    execution.strands.get(thread).stores.flush(store, thread, execution.isShown(thread));
  }
}
