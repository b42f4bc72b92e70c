package dev.heddle.internal.heap.layout;

import org.jspecify.annotations.Nullable;

/**
 * A family of locations that the search either sees or does not see: one field of all objects, or
 * the elements of all arrays made at one place. Plain accesses stay hidden from the search until
 * two of them race. Only one exploration runs at a time, and it resets their visibility when it
 * ends.
 */
public class LocationFamily {
  /** Whether accesses are steps. */
  public enum Visibility {
    UNSEEN,
    HIDDEN,
    VISIBLE
  }

  public Visibility visibility = Visibility.UNSEEN;

  /** Whether a volatile update is a full fence under every model; null until it is asked. */
  public @Nullable Boolean fencesUpdates;

  /** The same in every JVM, so that schedule files can hold it. */
  public final String key;

  private @Nullable String orderKey;
  private @Nullable String jointKey;
  private @Nullable String additionsKey;

  public LocationFamily(String key) {
    this.key = key;
  }

  /** The refinement that the order of its writes matters. */
  public String orderKey() {
    if (orderKey == null) {
      orderKey = "order of " + key;
    }
    return orderKey;
  }

  /** The refinement that its locations count as one. */
  public String jointKey() {
    if (jointKey == null) {
      jointKey = "joint " + key;
    }
    return jointKey;
  }

  /** The refinement that it is added to blindly. */
  public String additionsKey() {
    if (additionsKey == null) {
      additionsKey = "additions to " + key;
    }
    return additionsKey;
  }

  public boolean isAlwaysVisible() {
    return false;
  }

  public boolean isOfArrays() {
    return key.startsWith("arrays from ") || key.startsWith("elements of ");
  }
}
