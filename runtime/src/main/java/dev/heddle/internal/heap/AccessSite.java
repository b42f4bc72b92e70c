package dev.heddle.internal.heap;

import org.jspecify.annotations.Nullable;

/**
 * A source line's accesses to one field, or to array elements.
 *
 * @param field null for array elements
 */
public record AccessSite(@Nullable FieldSite field, Origin origin) {
  /** Null for array elements, and for a field that no explored access has met yet. */
  public @Nullable FieldInfo resolved() {
    return field == null ? null : field.resolved();
  }

  /** Whose code it is, which decides what a data race there means. */
  public enum Origin {
    PROGRAM,
    /** A race here is charged to the program's calling line. */
    JDK,
    /** Code whose races are deliberate. */
    TRUSTED
  }
}
