package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What initialisers read while threads were running. Each ran in one order only, so a proof needs
 * that no other order could have shown it another value.
 */
final class InitialiserReads implements Consumer<Cell> {
  /**
   * One read, or one write.
   *
   * @param decisive false if it may only concern a cache
   * @param unsettled whether it saw a write that another execution may not have made by then
   */
  record Read(Object base, long offset, boolean decisive, boolean unsettled) {}

  private record Reader(String className, boolean decisive) {}

  private final Execution execution;
  private final Map<Object, Map<Long, Reader>> readers = new IdentityHashMap<>();

  private InitialiserReads(Execution execution) {
    this.execution = execution;
  }

  static void inherit(Execution earlier, Execution execution) {
    if (earlier.heap.writeListener instanceof InitialiserReads known) {
      InitialiserReads watch = new InitialiserReads(execution);
      watch.readers.putAll(known.readers);
      execution.heap.writeListener = watch;
    }
  }

  /** One that reads a collection and changes it too is taken to use it as a cache. */
  static void watch(Strand strand, String className, List<Read> reads, Set<Object> updated) {
    if (reads.isEmpty()) {
      return;
    }
    Heap heap = strand.execution.heap;
    InitialiserReads watch =
        heap.writeListener instanceof InitialiserReads known
            ? known
            : new InitialiserReads(strand.execution);
    heap.writeListener = watch;
    for (Read read : reads) {
      Reader reader = new Reader(className, read.decisive || !updated.contains(read.base));
      if (read.unsettled) {
        watch.report(reader);
      } else if (!isAloneAgain(strand)) {
        watch
            .readers
            .computeIfAbsent(read.base, base -> new HashMap<>())
            .putIfAbsent(read.offset, reader);
      }
    }
  }

  @Override
  public void accept(Cell written) {
    Map<Long, Reader> byOffset =
        execution.heap.branched ? readers.get(written.object.reference()) : null;
    Reader reader = byOffset == null ? null : byOffset.get(written.offset);
    Strand writer = Strand.current();
    if (byOffset != null && reader != null && writer != null && !isAloneAgain(writer)) {
      byOffset.remove(written.offset);
      report(reader);
    }
  }

  private void report(Reader reader) {
    if (reader.decisive) {
      execution.residue.taint(
          "The initialiser of "
              + reader.className
              + " reads what the test writes while its threads run. It runs only once,"
              + " so only one order was tried. Initialise the class before the threads start.");
    } else {
      execution.assumptions.add(
          "initialiser",
          "It does not matter when the initialiser of "
              + reader.className
              + " looks into a collection that the test"
              + " changes (no option tests that; initialising it first makes it so).");
    }
  }

  /** Whether all that the other threads will ever do happens-before the strand's next action. */
  private static boolean isAloneAgain(Strand strand) {
    for (Strand other : strand.execution.strands.started()) {
      if (other != strand
          && (!other.hasEnded()
              || !strand.knowledge.clock.covers(other.cell(Variable.LIFE).released))) {
        return false;
      }
    }
    return true;
  }
}
