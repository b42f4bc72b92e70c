package dev.heddle.internal.sched;

import dev.heddle.internal.graph.Versions;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Value;
import dev.heddle.internal.heap.VectorClock;
import dev.heddle.internal.search.Op;
import dev.heddle.internal.search.Pool;
import java.util.Arrays;
import java.util.Objects;

/** Presents the cells that take part in steps to the search, as numbered locations. */
final class Locations implements Versions {
  /** What a location held after one write. */
  private static final class Version {
    final Value value = new Value();
    final VectorClock released = new VectorClock();
    long modelValue;
  }

  private final Pool<Version> versions = new Pool<>(Version::new);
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
      if (mayCommute(cell)) {
        execution.machine.trace().letCommute(cell.location);
      }
      if (cell.location == cells.length) {
        cells = Arrays.copyOf(cells, 2 * cells.length);
      }
      if (cells[cell.location] != cell) {
        cells[cell.location] = cell;
      }
    }
    return cell.location;
  }

  /** Stops writes commuting where the strand's next step could tell their order. */
  void checkCommuting(Strand strand) {
    Op op = strand.op;
    for (int i = 0; i < op.size(); i++) {
      Cell cell = cells[op.location(i)];
      boolean mayForward =
          strand.undrained
              && !op.drains()
              && !op.isBuffered()
              && execution.machine.hasStoredTo(strand.id, cell.location);
      boolean waits = op.blocks() && execution.ignoresWriteOrder && !keepsOrder(cell.location);
      if (waits || ((op.isConditional(i) || mayForward) && mayCommute(cell))) {
        execution.learning.lessons.learn(orderKey(cell));
        execution.learning.restartNow(strand);
      }
    }
  }

  private boolean mayCommute(Cell cell) {
    return execution.commutes
        && !cell.isModel()
        && cell.width != Raw.REFERENCE
        && !execution.learning.lessons.knows(orderKey(cell));
  }

  private static String orderKey(Cell cell) {
    return Objects.requireNonNull(cell.watch).orderKey();
  }

  Cell cell(int location) {
    return cells[location];
  }

  @Override
  public void save(int location, int number) {
    while (versions.size() <= number) {
      versions.add();
    }
    Cell cell = cells[location];
    Version version = versions.get(number);
    version.modelValue = cell.modelValue;
    version.released.clear();
    version.released.join(cell.released);
    if (!cell.isModel()) {
      version.value.load(cell);
    }
  }

  @Override
  public void load(int location, int number) {
    Cell cell = cells[location];
    Version version = versions.get(number);
    cell.modelValue = version.modelValue;
    cell.released.clear();
    cell.released.join(version.released);
    if (!cell.isModel()) {
      version.value.store(cell);
    }
  }

  @Override
  public void replace(int location) {
    cells[location].released.clear();
  }

  /**
   * Whether a wait goes on for ever depends on the last write. A thread's own flag is only updated.
   */
  @Override
  public boolean keepsOrder(int location) {
    Cell cell = cells[location];
    return cell.isModel()
        || Waits.isInterruptFlag(cell)
        || execution.learning.lessons.knows(orderKey(cell));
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
