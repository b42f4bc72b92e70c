package dev.heddle.internal.graph;

import dev.heddle.internal.model.Automaton;
import dev.heddle.internal.model.Automaton.Transition;
import dev.heddle.internal.model.Axioms;
import dev.heddle.internal.model.Relation;
import dev.heddle.internal.search.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Looks for a forbidden cycle through one event, by walking the graph and a constraint's automaton
 * together. A new cycle must pass through the new event, and leave it by write order or from-read.
 */
final class Checker {
  private static final int NO_PAIR = -1;

  /** After a failed check, the pairs of writes, as uses, on whose order the cycle rests. */
  final Ints pairs = new Ints();

  private final Graph graph;
  private final List<Automaton> constraints;
  private final Edges edges;
  private final Ints work = new Ints();
  private int[] seenIn = new int[0];
  private int[] cameFrom = new int[0];
  private int[] earlier = new int[0];
  private int[] later = new int[0];
  private int walk;
  private int states;

  Checker(Graph graph, Axioms axioms) {
    this.graph = graph;
    this.constraints = axioms.constraints;
    this.edges = new Edges(graph);
  }

  boolean isOnForbiddenCycle(int node) {
    for (int i = 0; i < constraints.size(); i++) {
      Automaton constraint = constraints.get(i);
      for (int state = 0; state < constraint.states(); state++) {
        if (leavesByWriteOrder(constraint, state) && returns(constraint, node, state)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean leavesByWriteOrder(Automaton constraint, int state) {
    for (Transition transition : constraint.from(state)) {
      if (transition.relation() != null && transition.relation().followsWriteOrder()) {
        return true;
      }
    }
    return false;
  }

  /** A point of the walk is an event, a state, and whether an edge of the constraint has ended. */
  private boolean returns(Automaton constraint, int node, int state) {
    prepare(constraint);
    int start = point(node, state, 0);
    int goal = point(node, state, 1);
    seenIn[start] = walk;
    expand(constraint, start, true);
    for (int next = 0; next < work.size() && seenIn[goal] != walk; next++) {
      expand(constraint, work.get(next), false);
    }
    if (seenIn[goal] != walk) {
      return false;
    }
    pairs.clear();
    for (int point = goal; point != start; point = cameFrom[point]) {
      if (earlier[point] != NO_PAIR) {
        pairs.add(earlier[point]);
        pairs.add(later[point]);
      }
    }
    return true;
  }

  private void expand(Automaton constraint, int point, boolean writeOrderOnly) {
    int ended = point & 1;
    int state = (point >> 1) % states;
    int node = (point >> 1) / states;
    if (state == Automaton.END && (constraint.acyclic || ended == 0)) {
      visit(point(node, Automaton.START, 1), point, NO_PAIR, NO_PAIR);
    }
    for (Transition transition : constraint.from(state)) {
      Relation relation = transition.relation();
      BitSet test = transition.test();
      if (relation != null && (!writeOrderOnly || relation.followsWriteOrder())) {
        Ints found = edges.from(graph.node(node), relation);
        for (int i = 0; i < found.size(); i += Edges.STRIDE) {
          visit(
              point(found.get(i), transition.to(), ended),
              point,
              found.get(i + 1),
              found.get(i + 2));
        }
      } else if (!writeOrderOnly && (test == null || test.get(graph.node(node).traits))) {
        visit(point(node, transition.to(), ended), point, NO_PAIR, NO_PAIR);
      }
    }
  }

  private void visit(int point, int from, int earlierWrite, int laterWrite) {
    if (seenIn[point] != walk) {
      seenIn[point] = walk;
      cameFrom[point] = from;
      earlier[point] = earlierWrite;
      later[point] = laterWrite;
      work.add(point);
    }
  }

  private int point(int node, int state, int ended) {
    return (node * states + state) << 1 | ended;
  }

  private void prepare(Automaton constraint) {
    states = constraint.states();
    int points = 2 * graph.size() * states;
    if (points > seenIn.length) {
      seenIn = new int[2 * points];
      cameFrom = new int[2 * points];
      earlier = new int[2 * points];
      later = new int[2 * points];
    }
    if (++walk == Integer.MAX_VALUE) {
      Arrays.fill(seenIn, 0);
      walk = 1;
    }
    work.clear();
  }
}
