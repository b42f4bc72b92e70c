package dev.heddle.internal.explore.sharing;

import dev.heddle.internal.collect.Digest;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.checkpoint.Captures;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.scheduler.step.Frames;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows that two JVMs have the same test. Each runs it in the default order, and they compare its
 * steps, its outcomes, what its lambda captured, and what it found in objects that are older than
 * it. Later, each part checks the steps that lead to it.
 */
public final class FirstExecution {
  private final Runner runner;
  private final BooleanSupplier execution;
  private boolean renamed;

  /** The execution returns whether it ran to its end and showed nothing new. */
  public FirstExecution(Runner runner, BooleanSupplier execution) {
    this.runner = runner;
    this.execution = execution;
  }

  /**
   * Returns null if an execution did not.
   *
   * @param names whether to name old objects anew, in a way that other JVMs can follow
   */
  public @Nullable Long digest(boolean names) {
    Heap heap = runner.heap();
    renamed = names && heap.forgetNames();
    if (!execution.getAsBoolean()) {
      return null;
    } else if (names && heap.nameOldObjectsByTheirSteps()) {
      renamed = true;
      if (!execution.getAsBoolean()) {
        return null;
      }
    }
    Digest digest = new Digest().add(runner.machine().trace().digest());
    digest.add(runner.strands().main().thread().isDaemon() ? 1 : 0);
    runner.outcomes().forEach(digest::add);
    Captures.of(runner.request.body()).forEach(digest::add);
    runner.rollBack();
    Digest inputs = new Digest();
    for (int i = 0; i < heap.cellCount(); i++) {
      include(heap.cellAt(i), inputs);
    }
    return digest.add(inputs).low();
  }

  /** Whether the last call has changed names, so that searches have to start again. */
  public boolean hasRenamed() {
    return renamed;
  }

  /** The JDK's own static state, such as its caches and seeds, differs from one JVM to the next. */
  private void include(Cell cell, Digest inputs) {
    Object object = cell.object.reference();
    if (cell.object.isFresh()
        || cell.isModel()
        || cell.isOffHeap()
        || object instanceof Thread
        || (object instanceof Class<?> type && Frames.isJdk(type))) {
      return;
    }
    Object value =
        cell.width == Raw.REFERENCE
            ? Raw.UNSAFE.getReference(object, cell.offset)
            : Raw.bits(object, cell.offset, cell.width);
    if (cell.width != Raw.REFERENCE || (value != null && Captures.isPlain(value))) {
      inputs.include(
          new Digest()
              .add(cell.offset)
              .add(value instanceof Enum<?> constant ? constant.name() : String.valueOf(value)));
    }
  }
}
