package dev.heddle.internal.linearizability;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copied items whose order does not count, though their duplicates do. */
final class Bag {
  private final List<@Nullable Object> items;
  private final Map<@Nullable Object, Integer> counts = new HashMap<>();

  Bag(List<@Nullable Object> items) {
    this.items = items;
    for (Object item : items) {
      counts.merge(item, 1, Integer::sum);
    }
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Bag other && counts.equals(other.counts);
  }

  @Override
  public int hashCode() {
    return counts.hashCode();
  }

  @Override
  public String toString() {
    return items.toString();
  }
}
