package dev.heddle.internal.graph;

/** The program is beyond what the search on graphs can hold. */
public final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooLarge(String reason) {
    super(reason, null, false, false);
  }
}
