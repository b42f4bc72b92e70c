package dev.heddle.internal.solver.formula;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/**
 * A relation between events, as a term for each pair. An edge is there if its term holds and both
 * its events happen, so what program order settles is simply true.
 */
final class Matrix {
  private final Terms terms;
  private final List<LiftedEvent> events;
  private final List<TreeMap<Integer, Term>> rows = new ArrayList<>();

  Matrix(LiftedProgram program) {
    this(program.terms, program.events);
  }

  private Matrix(Terms terms, List<LiftedEvent> events) {
    this.terms = terms;
    this.events = events;
    events.forEach(event -> rows.add(new TreeMap<>()));
  }

  Term get(int from, int to) {
    return rows.get(from).getOrDefault(to, terms.no);
  }

  void add(int from, int to, Term edge) {
    if (!edge.isFalse()) {
      rows.get(from).merge(to, edge, terms::or);
    }
  }

  /** Adds the other's edges, and returns this. */
  Matrix addAll(Matrix other) {
    for (int from = 0; from < rows.size(); from++) {
      for (Map.Entry<Integer, Term> edge : other.rows.get(from).entrySet()) {
        add(from, edge.getKey(), edge.getValue());
      }
    }
    return this;
  }

  Matrix only(BiPredicate<LiftedEvent, LiftedEvent> test) {
    Matrix kept = copy();
    for (LiftedEvent from : events) {
      kept.rows.get(from.index()).keySet().removeIf(to -> !test.test(from, events.get(to)));
    }
    return kept;
  }

  Matrix then(Matrix next) {
    Matrix result = new Matrix(terms, events);
    for (int from = 0; from < rows.size(); from++) {
      for (Map.Entry<Integer, Term> edge : rows.get(from).entrySet()) {
        result.addVia(from, edge.getKey(), edge.getValue(), next.rows.get(edge.getKey()));
      }
    }
    return result;
  }

  /** One or more edges. */
  Matrix closure() {
    Matrix result = copy();
    for (int via = 0; via < rows.size(); via++) {
      for (int from = 0; from < rows.size(); from++) {
        if (from != via) {
          result.addVia(from, via, result.get(from, via), result.rows.get(via));
        }
      }
    }
    return result;
  }

  Term isIrreflexive() {
    Term none = terms.yes;
    for (LiftedEvent event : events) {
      none =
          terms.and(none, terms.not(terms.and(event.guard(), get(event.index(), event.index()))));
    }
    return none;
  }

  /**
   * Takes out one event after another, and joins the edges through it. A cycle then ends as an edge
   * from an event to itself. Those with the fewest open edges go first, which keeps the terms few.
   */
  Term isAcyclic() {
    Matrix left = copy();
    Term none = terms.yes;
    BitSet gone = new BitSet();
    while (gone.cardinality() < rows.size()) {
      int via = left.cheapest(gone);
      gone.set(via);
      none = terms.and(none, terms.not(terms.and(events.get(via).guard(), left.get(via, via))));
      left.rows.get(via).remove(via);
      for (int from = gone.nextClearBit(0);
          from < rows.size();
          from = gone.nextClearBit(from + 1)) {
        Term edge = left.rows.get(from).remove(via);
        if (edge != null) {
          left.addVia(from, via, edge, left.rows.get(via));
        }
      }
      left.rows.get(via).clear();
    }
    return none;
  }

  private int cheapest(BitSet gone) {
    int[] open = new int[rows.size()];
    for (int from = 0; from < rows.size(); from++) {
      for (Map.Entry<Integer, Term> edge : rows.get(from).entrySet()) {
        open[from] += edge.getValue().isTrue() ? 0 : 1;
        open[edge.getKey()] += edge.getValue().isTrue() ? 0 : 1;
      }
    }
    int best = gone.nextClearBit(0);
    for (int each = best; each < open.length; each = gone.nextClearBit(each + 1)) {
      best = open[each] < open[best] ? each : best;
    }
    return best;
  }

  private void addVia(int from, int via, Term first, Map<Integer, Term> onwards) {
    if (first.isFalse()) {
      return;
    }
    Term through = from == via ? first : terms.and(first, events.get(via).guard());
    for (Map.Entry<Integer, Term> second : onwards.entrySet()) {
      if (!get(from, second.getKey()).isTrue()) {
        add(
            from,
            second.getKey(),
            terms.and(second.getKey() == via ? first : through, second.getValue()));
      }
    }
  }

  private Matrix copy() {
    return new Matrix(terms, events).addAll(this);
  }
}
