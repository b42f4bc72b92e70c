package dev.heddle.internal.graph;

/** One operation covers so many racy locations that its ways cannot be numbered. */
public final class TooManyWays extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooManyWays() {
    super("One bulk access covers too many racing locations for a search on graphs.");
  }
}
