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

  /** The places of all threads seen so far, by number. */
  public List<String> paths() {
    return known.stream().map(strand -> strand.lineage.path).toList();
  }

  /** Numbers threads as an earlier search did, which gave these paths. */
  public void introduce(List<String> paths) {
    for (String path : paths.subList(1, paths.size())) {
      int dot = path.lastIndexOf('.');
      Strand parent = known.get(paths.indexOf(path.substring(0, dot)));
      int ordinal = Integer.parseInt(path.substring(dot + 1)) - 1;
      known.add(new Strand(execution, parent.lineage.child(ordinal, known.size() + 1)));
    }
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
