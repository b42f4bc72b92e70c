package dev.heddle.internal.sched;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads of an exploration, by number, and those of the current execution. */
public final class Strands {
  private final Execution execution;
  // An array, since the JDK's lists are hooked and this is read at every step.
  private Strand[] known = new Strand[0];

  private final List<Strand> started = new ArrayList<>();

  Strands(Execution execution, long seed) {
    this.execution = execution;
    add(new Lineage(1, "0", seed));
  }

  public Strand get(int id) {
    return known[id - 1];
  }

  /** The one that runs the scenario. */
  public Strand main() {
    return known[0];
  }

  /** In order of starting. */
  public List<Strand> started() {
    return started;
  }

  /** The places of all threads seen so far, by number. */
  public List<String> paths() {
    return Arrays.stream(known).map(strand -> strand.lineage.path).toList();
  }

  /** Numbers threads as an earlier search did, which gave these paths. */
  public void introduce(List<String> paths) {
    for (String path : paths.subList(1, paths.size())) {
      int dot = path.lastIndexOf('.');
      Strand parent = known[paths.indexOf(path.substring(0, dot))];
      int ordinal = Integer.parseInt(path.substring(dot + 1)) - 1;
      add(parent.lineage.child(ordinal, known.length + 1));
    }
  }

  private void add(Lineage lineage) {
    known = Arrays.copyOf(known, known.length + 1);
    known[known.length - 1] = new Strand(execution, lineage);
  }

  void clear() {
    started.clear();
  }

  Strand start(@Nullable Strand parent, Thread identity, Runnable task) {
    Strand strand = main();
    if (parent != null) {
      Lineage lineage = parent.lineage.child(parent.children++, known.length + 1);
      if (lineage.number > known.length) {
        add(lineage);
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
