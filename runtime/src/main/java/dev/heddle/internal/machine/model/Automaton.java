package dev.heddle.internal.machine.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constraint, compiled: a path through the graph from {@link #START} to {@link #END} is an edge
 * (Kokologiannakis, Lahav and Vafeiadis, <i>Kater</i>, sections 2.4 and 4.1).
 */
public final class Automaton {
  static final int START = 0;
  static final int END = 1;

  private static final int MAX_STATES = 2_000;

  /** With neither a relation nor a test, it is always possible. */
  public record Transition(@Nullable Relation relation, @Nullable BitSet test, int to) {}

  /** Whether any cycle of edges is forbidden, or only an edge from an event to itself. */
  public final boolean acyclic;

  public final Expression relation;

  public final Closures closures;

  private final List<List<Transition>> building = new ArrayList<>();
  private final Transition[][] transitions;

  Automaton(Expression relation, boolean acyclic) {
    this.acyclic = acyclic;
    this.relation = relation;
    build(relation, newState(), newState());
    transitions = new Transition[building.size()][];
    for (int state = 0; state < transitions.length; state++) {
      transitions[state] = building.get(state).toArray(new Transition[0]);
    }
    closures = new Closures(this);
    if (endsInPlace(START, new BitSet())) {
      throw new ModelException("this relates an event to itself, so it would forbid everything");
    }
  }

  public int states() {
    return transitions.length;
  }

  public Transition[] from(int state) {
    return transitions[state];
  }

  private void build(Expression expression, int from, int to) {
    if (expression instanceof Expression.Edge edge) {
      building.get(from).add(new Transition(edge.relation(), null, to));
    } else if (expression instanceof Expression.Test test) {
      building.get(from).add(new Transition(null, test.traits(), to));
    } else if (expression instanceof Expression.Union union) {
      for (Expression part : union.parts()) {
        build(part, from, to);
      }
    } else if (expression instanceof Expression.Sequence sequence) {
      for (int i = 0, at = from; i < sequence.parts().size(); i++) {
        int next = i + 1 == sequence.parts().size() ? to : newState();
        build(sequence.parts().get(i), at, next);
        at = next;
      }
    } else if (expression instanceof Expression.Repeat repeat) {
      buildRepeat(repeat, from, to);
    }
    if (building.get(from).size() > MAX_STATES) {
      throw tooLarge();
    }
  }

  private void buildRepeat(Expression.Repeat repeat, int from, int to) {
    if (repeat.optional()) {
      link(from, to);
    }
    if (!repeat.repeated()) {
      build(repeat.body(), from, to);
      return;
    }
    int first = newState();
    int last = newState();
    link(from, first);
    build(repeat.body(), first, last);
    link(last, first);
    link(last, to);
  }

  private void link(int from, int to) {
    building.get(from).add(new Transition(null, null, to));
  }

  private int newState() {
    if (building.size() == MAX_STATES) {
      throw tooLarge();
    }
    building.add(new ArrayList<>());
    return building.size() - 1;
  }

  private boolean endsInPlace(int state, BitSet seen) {
    seen.set(state);
    for (Transition next : transitions[state]) {
      if (next.relation() == null && !seen.get(next.to()) && endsInPlace(next.to(), seen)) {
        return true;
      }
    }
    return state == END;
  }

  private static ModelException tooLarge() {
    return new ModelException("written out, this has more than " + MAX_STATES + " parts");
  }
}
