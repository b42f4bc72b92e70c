package dev.heddle.internal.linearizability;

import dev.heddle.internal.linearizability.scenario.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object of the user's in the copy of a result. It goes by its stand-in, or else by its own
 * {@code equals}.
 */
final class KeptObject {
  private final Object value;
  private final @Nullable Object standIn;
  private final int hash;
  private final boolean lacksHash;

  KeptObject(Object value, @Nullable Object standIn) {
    this.value = value;
    this.standIn = standIn;
    this.lacksHash =
        standIn == null && defines(value, "equals", Object.class) && !defines(value, "hashCode");
    this.hash = lacksHash ? 0 : (standIn == null ? value : standIn).hashCode();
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
    if (lacksHash) {
      throw new IllegalStateException(
          "An operation returned an instance of "
              + value.getClass().getName()
              + ", which has equals but no hashCode, so a later change to it would not show. Give it both.");
    } else if (value.hashCode() != hash) {
      throw new IllegalStateException(
          "An operation returned an instance of "
              + value.getClass().getName()
              + " that was changed afterwards, so its result cannot be compared. Return a copy, or a value that it holds.");
    }
  }

  private static boolean defines(Object value, String method, Class<?>... parameters) {
    return Values.methodOf(value.getClass(), method, parameters).getDeclaringClass()
        != Object.class;
  }
}
