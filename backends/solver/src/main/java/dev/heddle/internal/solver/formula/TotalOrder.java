package dev.heddle.internal.solver.formula;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Under SC: each read takes the last write before it, in an order that some encoding gives. */
final class TotalOrder implements Communication {
  final List<Term> facts = new ArrayList<>();

  private final Terms terms;
  private final BiFunction<LiftedEvent, LiftedEvent, Term> order;
  private final Map<List<Integer>, Term> known = new HashMap<>();

  /** The function is asked about events that neither program order nor a join orders. */
  TotalOrder(LiftedProgram program, BiFunction<LiftedEvent, LiftedEvent, Term> order) {
    this.terms = program.terms;
    this.order = order;
    for (LiftedEvent read : program.events) {
      if (read.location() != null && read.read() != null) {
        Term value = read.location().initial;
        for (LiftedEvent write : read.location().events) {
          value =
              write.written() == null
                  ? value
                  : terms.choose(takes(read, write), write.written(), value);
        }
        facts.add(terms.implies(read.guard(), terms.equal(read.read(), value)));
      }
    }
  }

  @Override
  public Term takes(LiftedEvent read, LiftedEvent write) {
    Term last = read.read() == null ? terms.no : terms.and(writes(write), isBefore(write, read));
    for (LiftedEvent other : Objects.requireNonNull(write.location()).events) {
      last =
          last.isFalse() || other.writes().isFalse()
              ? last
              : terms.and(
                  last,
                  terms.not(
                      terms.and(
                          writes(other),
                          terms.and(isBefore(write, other), isBefore(other, read)))));
    }
    return last;
  }

  @Override
  public Term isOlder(LiftedEvent write, LiftedEvent other) {
    return terms.and(terms.and(write.writes(), other.writes()), isBefore(write, other));
  }

  @Override
  public Term misses(LiftedEvent read, LiftedEvent write) {
    return read.read() == null ? terms.no : terms.and(write.writes(), isBefore(read, write));
  }

  private Term writes(LiftedEvent event) {
    return terms.and(event.guard(), event.writes());
  }

  private Term isBefore(LiftedEvent one, LiftedEvent other) {
    if (one.thread().equals(other.thread())
        || one.surelyPrecedes(other)
        || other.surelyPrecedes(one)) {
      return one.surelyPrecedes(other) ? terms.yes : terms.no;
    }
    return known.computeIfAbsent(
        List.of(one.index(), other.index()), pair -> order.apply(one, other));
  }
}
