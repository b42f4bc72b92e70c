package dev.heddle.internal.search;

/** An action that happened. Its accesses and predecessors are ranges in the trace's lists. */
final class Event {
  long action;
  int thread;
  int options;

  /** For a step that puts a store in the buffer, that store's number; otherwise 0. */
  int store;

  boolean blocks;

  /** It happened because nothing else could, so it follows every earlier event. */
  boolean idle;

  int firstAccess;
  int endAccess;

  /** Causes come first: the predecessors that no schedule can reverse. Conflicts follow. */
  int firstPredecessor;

  int endCauses;
  int endPredecessor;

  /** The step of its thread that it is known to precede: itself, or for a flush the next drain. */
  int representative;

  /** Where its vector clock lies, and how many threads that covers. */
  int clock;

  int clockWidth;

  /** The last reversal that found it to depend on the event being reversed. */
  long dependentIn;

  /** The last reversal in whose sequence it still waits to be matched. */
  long waitingIn;
}
