package dev.heddle.internal.solver.state;

import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A world with the values that go with it: those of a frame, or the one that a call gives. */
public class Branch {
  public final World world;

  /** Null where there is none, or paths disagree about its type. */
  public final @Nullable Term[] values;

  public Branch(World world, @Nullable Term[] values) {
    this.world = world;
    this.values = values;
  }

  /** Of a call's exit that has one. */
  public Term value() {
    return Objects.requireNonNull(values[0]);
  }

  /**
   * Makes one of them all, and uses them up. Those that parted last go first, so that their
   * conditions cancel.
   */
  public static <B extends Branch> @Nullable B merge(Terms terms, List<B> branches) {
    while (branches.size() > 1) {
      int best = 0;
      int closest = -1;
      for (int i = 0; i + 1 < branches.size(); i++) {
        int kinship = branches.get(i).world.kinship(branches.get(i + 1).world);
        if (kinship >= closest) {
          best = i;
          closest = kinship;
        }
      }
      branches.get(best).absorb(terms, branches.remove(best + 1));
    }
    return branches.isEmpty() ? null : branches.remove(0);
  }

  protected void absorb(Terms terms, Branch other) {
    Term own = world.absorb(other.world);
    for (int i = 0; i < values.length; i++) {
      Term mine = values[i];
      Term theirs = other.values[i];
      values[i] =
          mine == null || theirs == null || mine.width != theirs.width
              ? null
              : terms.choose(own, mine, theirs);
    }
  }
}
