package dev.heddle.internal.sched;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads of an exploration, by number, and those of the current execution. */
public final class Strands {
  private final Execution execution;
  private final List<Strand> known = new ArrayList<>();
  private final List<Strand> started = new ArrayList<>();

  Strands(Execution execution, long seed) {
    this.execution = execution;
    known.add(new Strand(execution, new Lineage(1, "0", seed)));
  }

  public Strand get(int id) {
    return known.get(id - 1);
  }

  /** The one that runs the scenario. */
  public Strand main() {
    return known.get(0);
  }

  /** In order of starting. */
  public List<Strand> started() {
    return started;
  }

  void clear() {
    started.clear();
  }

  Strand start(@Nullable Strand parent, Thread identity, Runnable task) {
    Strand strand = main();
    if (parent != null) {
      Lineage lineage = parent.lineage.child(parent.children++, known.size() + 1);
      if (lineage.number > known.size()) {
        known.add(new Strand(execution, lineage));
      }
      strand = get(lineage.number);
    }
    execution.machine.spawn(strand.id);
    strand.reset(identity, task, execution.machine.op(strand.id).clear());
    execution.machine.announce(strand.id);
    started.add(strand);
    return strand;
  }
}
