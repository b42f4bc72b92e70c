package dev.heddle.internal.heap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What an exploration has learned about its program. The search starts with the fewest steps that
 * could do, and starts again whenever an execution shows that it needs more.
 */
public final class Lessons {
  private final Set<String> keys = new HashSet<>();
  private final List<Watch> settled = new ArrayList<>();

  /** A bit for each key's hash. It answers most questions without the set, whose code is hooked. */
  private long filter;

  /** Lessons that change the steps of an execution, as a schedule file holds them. */
  public Lessons(Collection<String> known) {
    learnAll(known);
  }

  public List<String> keys() {
    return List.copyOf(new TreeSet<>(keys));
  }

  public boolean knows(String key) {
    return (filter & bit(key)) != 0 && keys.contains(key);
  }

  /** Returns whether this is news. */
  public boolean learn(String key) {
    filter |= bit(key);
    return keys.add(key);
  }

  public boolean isVisible(Watch watch) {
    if (watch.state == Watch.State.UNSEEN) {
      settled.add(watch);
      boolean visible = watch.isAlwaysVisible() || keys.contains(watch.key);
      watch.state = visible ? Watch.State.VISIBLE : Watch.State.HIDDEN;
    }
    return watch.state == Watch.State.VISIBLE;
  }

  /** Makes accesses into steps, and returns whether any was hidden before. */
  public boolean reveal(Watch watch) {
    if (watch.state == Watch.State.VISIBLE) {
      return false;
    }
    boolean wasHidden = watch.state == Watch.State.HIDDEN;
    if (!wasHidden) {
      settled.add(watch);
    }
    if (!watch.isAlwaysVisible()) {
      learn(watch.key);
    }
    watch.state = Watch.State.VISIBLE;
    return wasHidden;
  }

  /** Goes back to knowing just these. */
  public void restore(Collection<String> known) {
    forget();
    keys.clear();
    filter = 0;
    learnAll(known);
  }

  /** Leaves no trace for the next exploration. */
  public void forget() {
    for (Watch watch : settled) {
      watch.state = Watch.State.UNSEEN;
    }
    settled.clear();
  }

  private void learnAll(Collection<String> known) {
    for (String key : known) {
      learn(key);
    }
  }

  private static long bit(String key) {
    return 1L << key.hashCode();
  }
}
