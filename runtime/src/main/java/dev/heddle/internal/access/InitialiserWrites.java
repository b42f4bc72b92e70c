package dev.heddle.internal.access;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The older fields that initialisers have set. Later executions find them set from the start, which
 * is right only for a thread that has used one of those classes, or follows one that has.
 */
final class InitialiserWrites implements Consumer<Cell> {
  private record Writer(List<Class<?>> classes, boolean decisive) {}

  private final Execution execution;
  private final Map<Object, Map<Long, Writer>> writers = new IdentityHashMap<>();

  private InitialiserWrites(Execution execution) {
    this.execution = execution;
  }

  static void inherit(Execution earlier, Execution execution) {
    if (earlier.heap.useListener instanceof InitialiserWrites known) {
      InitialiserWrites watch = new InitialiserWrites(execution);
      watch.writers.putAll(known.writers);
      execution.heap.useListener = watch;
    }
  }

  static void watch(
      Execution execution, List<Class<?>> classes, List<InitialiserReads.Read> writes) {
    Heap heap = execution.heap;
    InitialiserWrites watch =
        heap.useListener instanceof InitialiserWrites known
            ? known
            : new InitialiserWrites(execution);
    heap.useListener = watch;
    classes.forEach(InitialiserCycles::follow);
    for (InitialiserReads.Read write : writes) {
      watch
          .writers
          .computeIfAbsent(write.base(), base -> new HashMap<>())
          .put(write.offset(), new Writer(classes, write.decisive()));
    }
  }

  /** Given each cell when an execution first touches it. */
  @Override
  public void accept(Cell cell) {
    Map<Long, Writer> byOffset = writers.get(cell.object.reference());
    Writer writer = byOffset == null ? null : byOffset.get(cell.offset);
    Strand strand = Strand.current();
    if (writer == null
        || strand == null
        || writer.classes.stream().anyMatch(type -> InitialiserCycles.isKnownUsed(strand, type))) {
      return;
    }
    String className = writer.classes.get(writer.classes.size() - 1).getName();
    if (writer.decisive) {
      execution.residue.taintNow(
          "The initialiser of "
              + className
              + " sets a variable that the test can use before"
              + " it. It runs only once, so that was not tried. Initialise the class before the test.");
    } else {
      assumeEarlier(execution, className);
    }
  }

  static void assumeEarlier(Execution execution, String className) {
    execution.residue.suspectNow(
        "The initialiser of " + className + " changes what the test uses, and runs only once.");
    execution.assumptions.add(
        "initialiser",
        "The class "
            + className
            + " was initialised before the test, since it changes what the test uses"
            + " (no option tests that; initialising it first makes it so).");
  }
}
