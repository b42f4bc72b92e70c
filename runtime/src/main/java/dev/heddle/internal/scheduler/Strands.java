package dev.heddle.internal.scheduler;

import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.scheduler.step.Lineage;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The threads of an exploration, by number, and those of the current execution. */
public final class Strands implements State {
  public static final Feature<Strands> KEY = Feature.of(Strands.class);
  private static final long SEED = 0x48656464;

  // An array, since the JDK's lists are hooked and this is read at every step.
  @Lasting private Strand[] known = new Strand[0];

  private final List<Strand> started = new PlainList<>();
  @Lasting private @Nullable Function<Lineage, Strand> maker;

  public static Strands of(Strand strand) {
    return strand.shared(KEY);
  }

  public Strand get(int id) {
    return known[id - 1];
  }

  /** How many threads the exploration has seen. */
  public int count() {
    return known.length;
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

  /**
   * Numbers threads as another search did, which gave these paths. Returns false, and does nothing,
   * if it has already given one of those numbers to another thread.
   */
  public boolean introduce(List<String> paths) {
    int common = Math.min(known.length, paths.size());
    if (!paths().subList(0, common).equals(paths.subList(0, common))) {
      return false;
    }
    for (String path : paths.subList(common, paths.size())) {
      int dot = path.lastIndexOf('.');
      Strand parent = known[paths.indexOf(path.substring(0, dot))];
      int ordinal = Integer.parseInt(path.substring(dot + 1)) - 1;
      add(parent.lineage.child(ordinal, known.length + 1));
    }
    return true;
  }

  /** Makes the scenario's strand, and says how to make the others. */
  void makeWith(long seed, Function<Lineage, Strand> newMaker) {
    maker = newMaker;
    add(new Lineage(1, "0", SEED + seed, null));
  }

  /** The strand for the next thread that this one starts. */
  Strand childOf(Strand parent) {
    Lineage lineage = parent.lineage.child(parent.nextChild(), known.length + 1);
    if (lineage.number > known.length) {
      add(lineage);
    }
    return get(lineage.number);
  }

  @Override
  public void reset() {
    started.clear();
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    for (int i = 0; i < started.size(); i++) {
      visitor.member(started.get(i));
    }
  }

  private void add(Lineage lineage) {
    known = Arrays.copyOf(known, known.length + 1);
    known[known.length - 1] = Objects.requireNonNull(maker).apply(lineage);
  }
}
