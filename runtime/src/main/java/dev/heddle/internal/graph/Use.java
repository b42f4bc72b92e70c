package dev.heddle.internal.graph;

import dev.heddle.internal.search.Ints;

/** An event's access to one location, or that location's initial value, which has no event. */
final class Use {
  int index;
  int node;
  int location;

  /** The use that it read from, or -1. */
  int source;

  boolean writes;
  long value;

  /** For a write, its place in the write order. */
  int place;

  /** The end of the constructor that made this write part of a final field's value, or -1. */
  int frozenBy;

  final Ints readers = new Ints();

  /** What an acquiring reader learns. */
  final Clock released = new Clock();

  boolean isUpdate() {
    return writes && source >= 0;
  }
}
