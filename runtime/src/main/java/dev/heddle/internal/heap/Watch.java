package dev.heddle.internal.heap;

import org.jspecify.annotations.Nullable;

/**
 * A family of locations that the search either sees or does not see: one field of all objects, or
 * the elements of all arrays made at one place. Plain accesses stay hidden from the search until
 * two of them race. Only one exploration runs at a time, and it resets the states when it ends.
 */
public class Watch {
  /** Whether accesses are steps. */
  public enum State {
    UNSEEN,
    HIDDEN,
    VISIBLE
  }

  public State state = State.UNSEEN;

  /** Whether a volatile update is a full fence under every model; null until it is asked. */
  public @Nullable Boolean fencesUpdates;

  /** The same in every JVM, so that schedule files can hold it. */
  final String key;

  private @Nullable String orderKey;
  private @Nullable String jointKey;

  Watch(String key) {
    this.key = key;
  }

  /** The lesson that the order of its writes matters. */
  public String orderKey() {
    if (orderKey == null) {
      orderKey = "order of " + key;
    }
    return orderKey;
  }

  /** The lesson that its locations count as one. */
  public String jointKey() {
    if (jointKey == null) {
      jointKey = "joint " + key;
    }
    return jointKey;
  }

  boolean isAlwaysVisible() {
    return false;
  }
}
