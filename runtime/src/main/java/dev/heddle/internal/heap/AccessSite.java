package dev.heddle.internal.heap;

import org.jspecify.annotations.Nullable;

/**
 * A source line's accesses to one field, or to array elements.
 *
 * @param field null for array elements
 */
public record AccessSite(@Nullable FieldSite field, Origin origin) {
  /** Whose code it is, which decides what a data race there means. */
  public enum Origin {
    PROGRAM,
    /** A race here is charged to the program's calling line. */
    JDK,
    /** Code whose races are deliberate. */
    TRUSTED
  }
}
