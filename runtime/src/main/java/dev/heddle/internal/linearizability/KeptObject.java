package dev.heddle.internal.linearizability;

import dev.heddle.internal.linearizability.scenario.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object of the user's in a {@link Snapshot}. It goes by its stand-in, or else by its own {@code
 * equals}.
 */
final class KeptObject {
  private final Object value;
  private final @Nullable Object standIn;
  private final int hash;

  KeptObject(Object value, @Nullable Object standIn) {
    this.value = value;
    this.standIn = standIn;
    this.hash = (standIn == null ? value : standIn).hashCode();
  }

  /**
   * It throws if either has changed since its call returned, since no verdict could be trusted
   * then.
   */
  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof KeptObject other)) {
      return false;
    } else if (standIn != null || other.standIn != null) {
      return value.getClass() == other.value.getClass() && Objects.equals(standIn, other.standIn);
    }
    requireUnchanged();
    other.requireUnchanged();
    return value.equals(other.value);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return Values.text(value);
  }

  private void requireUnchanged() {
    if (value.hashCode() != hash) {
      throw new IllegalStateException(
          "An operation returned an instance of "
              + value.getClass().getName()
              + " that was changed afterwards, so its result cannot be compared. Return a copy, or a value that it holds.");
    }
  }
}
