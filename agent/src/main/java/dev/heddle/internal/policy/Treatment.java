package dev.heddle.internal.policy;

/** What is done to a class or a method. The policy table says what each means. */
public enum Treatment {
  EXPLORED,
  TRUSTED,
  ATOMIC,
  VALUE,
  OPAQUE,
  EXTERNAL,
  OUTPUT,
  /** What the option {@code opaque} gives. */
  LIBRARY,
  SEALED,
  TRANSPARENT,
  CONDUIT,
  IGNORED;

  public boolean isExplored() {
    return this == EXPLORED || this == TRUSTED;
  }
}
