package dev.heddle.internal.solver.formula;

import dev.heddle.internal.machine.model.Axioms;
import dev.heddle.internal.machine.model.Expression;
import dev.heddle.internal.machine.model.Relation;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A memory model's text as a formula (Ponce de León et al., <i>BMC with Memory Models as
 * Modules</i>). Its relations are regular expressions, so each is a plain term, and needs no fixed
 * point.
 */
final class ModelFormula {
  private final LiftedProgram program;
  private final Terms terms;
  private final PartialOrders communication;
  private final Axioms axioms;
  private final Matrix programOrder;
  private final IdentityHashMap<Expression, Matrix> named = new IdentityHashMap<>();
  private final Map<Relation, Matrix> basic = new EnumMap<>(Relation.class);

  ModelFormula(LiftedProgram program, PartialOrders communication, Axioms axioms) {
    this.program = program;
    this.terms = program.terms;
    this.communication = communication;
    this.axioms = axioms;
    this.programOrder = new Matrix(program);
    for (LiftedEvent event : program.events) {
      for (LiftedEvent later : program.events.subList(event.index() + 1, program.events.size())) {
        programOrder.add(
            event.index(), later.index(), event.precedesInProgram(later) ? terms.yes : terms.no);
      }
    }
  }

  /** The model's own constraints, and those that hold in every model. */
  List<Term> constraints() {
    Matrix communicates =
        new Matrix(program).addAll(of(Relation.RF)).addAll(of(Relation.CO)).addAll(of(Relation.FR));
    if (axioms.buffers == Axioms.Buffers.SC) {
      // It implies all the others.
      return List.of(
          of(axioms.constraints.get(axioms.constraints.size() - 1).relation).isAcyclic());
    }
    List<Term> all = new ArrayList<>();
    axioms.constraints.forEach(
        each ->
            all.add(
                each.acyclic ? of(each.relation).isAcyclic() : of(each.relation).isIrreflexive()));
    if (axioms.buffers == null) {
      all.add(new Matrix(program).addAll(programOrder).addAll(of(Relation.RF)).isAcyclic());
    }
    // Coherence. With store buffers, what else happens-before shows in the model's own order.
    all.add(
        communicates
            .addAll(
                axioms.buffers == null
                    ? of(Relation.HB_LOC)
                    : programOrder.only(ModelFormula::shareALocation))
            .isAcyclic());
    return all;
  }

  private Matrix of(Expression expression) {
    Matrix known = named.get(expression);
    if (known == null) {
      known = build(expression);
      named.put(expression, known);
    }
    return known;
  }

  private Matrix build(Expression expression) {
    if (expression instanceof Expression.Edge edge) {
      return of(edge.relation());
    } else if (expression instanceof Expression.Sequence sequence) {
      return sequence.parts().stream().map(this::of).reduce(Matrix::then).orElseThrow();
    }
    Matrix result = new Matrix(program);
    if (expression instanceof Expression.Union union) {
      union.parts().forEach(part -> result.addAll(of(part)));
    } else if (expression instanceof Expression.Test test) {
      for (LiftedEvent event : program.events) {
        result.add(
            event.index(),
            event.index(),
            terms.choose(
                event.writes(), isIn(test, event.writingTraits()), isIn(test, event.traits())));
      }
    } else if (expression instanceof Expression.Repeat repeat) {
      Matrix body = of(repeat.body());
      result.addAll(repeat.repeated() && !body.equals(programOrder) ? body.closure() : body);
      program.events.forEach(
          event ->
              result.add(event.index(), event.index(), repeat.optional() ? terms.yes : terms.no));
    }
    return result;
  }

  private Matrix of(Relation relation) {
    Matrix known = basic.get(relation);
    if (known == null) {
      known =
          switch (relation) {
            // A model sees only its closure.
            case NEXT -> programOrder;
            case PO_DIFF ->
                programOrder.only(
                    (one, other) -> !areExternal(one, other) && !shareALocation(one, other));
            case HB_LOC -> of(axioms.happensBefore).only(ModelFormula::shareALocation);
            case RF -> communication.readsFrom;
            case CO -> communication.writeOrder;
            case FR -> communication.fromRead;
            case RFE -> communication.readsFrom.only(ModelFormula::areExternal);
            case COE -> communication.writeOrder.only(ModelFormula::areExternal);
            case FRE -> communication.fromRead.only(ModelFormula::areExternal);
          };
      basic.put(relation, known);
    }
    return known;
  }

  private Term isIn(Expression.Test test, int traits) {
    return test.traits().get(axioms.promote(traits)) ? terms.yes : terms.no;
  }

  private static boolean shareALocation(LiftedEvent one, LiftedEvent other) {
    return one.location() != null && one.location().equals(other.location());
  }

  private static boolean areExternal(LiftedEvent one, LiftedEvent other) {
    return !one.thread().equals(other.thread());
  }
}
