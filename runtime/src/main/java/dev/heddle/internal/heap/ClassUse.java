package dev.heddle.internal.heap;

import org.jspecify.annotations.Nullable;

/** Code that makes a class be initialised. It remembers what it was last told of that class. */
public final class ClassUse {
  /** How many cycles of initialisers were known then. */
  public int cyclesKnown;

  /** The member of a cycle that the class's initialisation starts with, if any. */
  public @Nullable Object end;
}
