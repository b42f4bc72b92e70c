package dev.heddle.internal.solver.formula;

import dev.heddle.internal.machine.model.Axioms;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.reduction.Technique;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The consistent executions of a lifted program, and the questions to ask of them. In each, every
 * thread runs until it ends or halts. Any prefix of a real execution goes on to be such a one.
 */
public final class Behaviours {
  public final Communication communication;

  /** All of these hold in an execution. */
  public final List<Term> facts = new ArrayList<>();

  private final LiftedProgram program;
  private final Terms terms;

  public Behaviours(LiftedProgram program, Axioms axioms) {
    this.program = program;
    this.terms = program.terms;
    facts.addAll(program.facts);
    boolean sequential = axioms.buffers == Axioms.Buffers.SC;
    TwoThreads two =
        sequential && Technique.TRANSACTIONS.isOn() && !Technique.STEPS.isOn()
            ? TwoThreads.of(program)
            : null;
    if (two != null) {
      communication = inOrder(two.facts, two::isBefore);
    } else if (sequential && Technique.STEPS.isOn()) {
      Steps steps = new Steps(program);
      communication = inOrder(steps.facts, steps::isBefore);
    } else {
      PartialOrders orders = new PartialOrders(program);
      facts.addAll(orders.facts);
      facts.addAll(new ModelFormula(program, orders, axioms).constraints());
      communication = orders;
    }
  }

  /** That the test's thread ends, no assumption is false, and no thread could go on. */
  public Term completes() {
    Term rests = program.threads.get(0).ended();
    for (Halt halt : program.halts) {
      rests =
          terms.and(
              rests,
              terms.implies(
                  halt.guard(),
                  halt.kind() == Halt.Kind.DROPPED ? terms.no : readTheNewest(halt.reads())));
    }
    return rests;
  }

  /**
   * That threads wait for good, since each has read the newest values, and that this is a failure.
   *
   * @param awaitsAll whether it is one even if the test's thread has ended
   */
  public Term isStuck(boolean awaitsAll) {
    Term stuck = terms.yes;
    for (Halt halt : program.halts) {
      boolean waits = halt.kind() == Halt.Kind.LOCKED || halt.kind() == Halt.Kind.SPINS;
      stuck =
          terms.and(
              stuck, terms.implies(halt.guard(), waits ? readTheNewest(halt.reads()) : terms.no));
    }
    Term awaited = awaitsAll ? terms.yes : terms.not(program.threads.get(0).ended());
    // A cycle of locks is a deadlock whoever waits for it.
    return terms.and(
        stuck,
        terms.or(
            program.haltsAs(Halt.Kind.LOCKED),
            terms.and(awaited, program.haltsAs(Halt.Kind.SPINS))));
  }

  private Communication inOrder(
      List<Term> orderFacts, BiFunction<LiftedEvent, LiftedEvent, Term> isBefore) {
    TotalOrder order = new TotalOrder(program, isBefore);
    facts.addAll(orderFacts);
    facts.addAll(order.facts);
    return order;
  }

  private Term readTheNewest(List<LiftedEvent> reads) {
    Term newest = terms.yes;
    for (LiftedEvent read : reads) {
      for (LiftedEvent write :
          read.location() == null ? List.<LiftedEvent>of() : read.location().events) {
        Term changes =
            write.read() == null || write.written() == null
                ? terms.yes
                : terms.not(terms.equal(write.read(), write.written()));
        Term missed =
            terms.and(terms.and(read.guard(), write.guard()), communication.misses(read, write));
        newest = terms.and(newest, terms.not(terms.and(missed, changes)));
      }
    }
    return newest;
  }
}
