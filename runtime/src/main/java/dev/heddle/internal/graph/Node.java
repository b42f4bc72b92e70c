package dev.heddle.internal.graph;

import dev.heddle.internal.search.Ints;

/** An event of an execution graph. Its uses of locations are a range in the graph's list. */
final class Node {
  int index;
  int thread;
  int option;
  long signature;
  int traits;
  int firstUse;
  int endUse;

  /** What happens-before it, itself included. */
  final Clock happened = new Clock();

  /** What it depends on by program order and reads-from, itself included. */
  final Clock caused = new Clock();

  /** What its thread knew at its last release fence, and what an acquire fence would add. */
  final Clock fenced = new Clock();

  final Clock glimpsed = new Clock();

  /** The events that directly follow it in program order. */
  final Ints next = new Ints();

  /** The one before it in its thread, or the one that started its thread, or -1. */
  int previous;

  /** The idle event that lies between that one and this, or -1. */
  int barrier;

  boolean is(int trait) {
    return (traits & trait) != 0;
  }
}
