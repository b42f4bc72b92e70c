package dev.heddle.internal.policy;

/** What is done to a class or a method. The policy table says what each means. */
public enum Treatment {
  EXPLORED,
  TRUSTED,
  OPAQUE,
  EXTERNAL,
  OUTPUT,
  SEALED,
  TRANSPARENT,
  CONDUIT,
  IGNORED;

  public boolean isExplored() {
    return this == EXPLORED || this == TRUSTED;
  }
}
