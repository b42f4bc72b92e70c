package dev.heddle.internal.machine.model;

import java.util.BitSet;
import java.util.List;

/** A relation, as a regular expression over edges and tests of events. */
public sealed interface Expression {
  /** One edge of a relation that a graph offers. */
  record Edge(Relation relation) implements Expression {}

  /** Stays on an event whose traits are among these. */
  record Test(BitSet traits) implements Expression {}

  /** Each part in turn. */
  record Sequence(List<Expression> parts) implements Expression {}

  /** Any one of the parts. */
  record Union(List<Expression> parts) implements Expression {}

  /** The body, perhaps not at all, or several times. */
  record Repeat(Expression body, boolean optional, boolean repeated) implements Expression {}
}
