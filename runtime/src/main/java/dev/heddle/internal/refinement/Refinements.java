package dev.heddle.internal.refinement;

import dev.heddle.internal.heap.layout.LocationFamily;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The refinements that an exploration has made, by their keys. The search starts with the fewest
 * steps that could do, and starts again whenever an execution shows that it needs more. Unlike in
 * counterexample-guided refinement, the trigger is no failure but a shortcut's own check.
 */
@Lasting
public final class Refinements {
  public static final Feature<Refinements> KEY = Feature.of(Refinements.class);

  /** Stands among the keys of a replay. */
  public static final String REPLAY = "replay";

  /** Makes the elements of all arrays visible, for a run that is to follow a solver's witness. */
  public static final String ALL_ELEMENTS = "all elements";

  private final Set<String> keys = new HashSet<>();
  private final List<LocationFamily> settled = new ArrayList<>();

  /** A bit for each key's hash. It answers most questions without the set, whose code is hooked. */
  private long filter;

  private int starts;

  /** The keys are as a schedule file holds them. */
  public Refinements(Collection<String> known) {
    addAll(known);
  }

  public static Refinements of(Strand strand) {
    return strand.shared(KEY);
  }

  /** Makes a family of locations visible to the search, which starts again if any was hidden. */
  public static void reveal(Strand strand, LocationFamily family) {
    // A thread that stays alone has lost no race, but a graph would lack its hidden writes.
    if (of(strand).makeVisible(family)
        && (!OnlyRun.isAlone(strand) || strand.settings.usesGraphs())) {
      Restart.later(strand);
    }
  }

  /**
   * Whether a schedule is being followed. Its steps are fixed, so no model that it has may be given
   * up.
   */
  public boolean replays() {
    return has(REPLAY);
  }

  public List<String> keys() {
    return List.copyOf(new TreeSet<>(keys));
  }

  public boolean has(String key) {
    return (filter & bit(key)) != 0 && keys.contains(key);
  }

  /** Returns whether this is news. */
  public boolean add(String key) {
    filter |= bit(key);
    return keys.add(key);
  }

  /** Notes that executions no longer start from the same heap or names, which no key shows. */
  public void noteNewStart() {
    starts++;
  }

  public int starts() {
    return starts;
  }

  public boolean isVisible(LocationFamily family) {
    if (family.visibility == LocationFamily.Visibility.UNSEEN) {
      settled.add(family);
      boolean visible =
          family.isAlwaysVisible()
              || keys.contains(family.key)
              || (family.isOfArrays() && has(ALL_ELEMENTS));
      family.visibility =
          visible ? LocationFamily.Visibility.VISIBLE : LocationFamily.Visibility.HIDDEN;
    }
    return family.visibility == LocationFamily.Visibility.VISIBLE;
  }

  /** Makes accesses into steps, and returns whether any was hidden before. */
  private boolean makeVisible(LocationFamily family) {
    if (family.visibility == LocationFamily.Visibility.VISIBLE) {
      return false;
    }
    boolean wasHidden = family.visibility == LocationFamily.Visibility.HIDDEN;
    if (!wasHidden) {
      settled.add(family);
    }
    if (!family.isAlwaysVisible()) {
      add(family.key);
    }
    family.visibility = LocationFamily.Visibility.VISIBLE;
    return wasHidden;
  }

  /** Goes back to having just these. */
  public void restore(Collection<String> known) {
    forget();
    keys.clear();
    filter = 0;
    addAll(known);
  }

  /** Leaves no trace for the next exploration. */
  public void forget() {
    for (LocationFamily family : settled) {
      family.visibility = LocationFamily.Visibility.UNSEEN;
    }
    settled.clear();
  }

  private void addAll(Collection<String> known) {
    for (String key : known) {
      add(key);
    }
  }

  private static long bit(String key) {
    return 1L << key.hashCode();
  }
}
