package dev.heddle.internal.solver.formula;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.SharedLocation;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Which write each read takes, and the order of the writes to each location, with a boolean for
 * each pair (Alglave, Kroening and Tautschnig, <i>Partial Orders for Efficient Bounded Model
 * Checking of Concurrent Software</i>, which has clocks in their place).
 */
final class PartialOrders implements Communication {
  final Matrix readsFrom;
  final Matrix writeOrder;
  final Matrix fromRead;

  /** That each read that happens has its source, and its value. */
  final List<Term> facts = new ArrayList<>();

  private final Terms terms;

  PartialOrders(LiftedProgram program) {
    terms = program.terms;
    readsFrom = new Matrix(program);
    writeOrder = new Matrix(program);
    fromRead = new Matrix(program);
    for (SharedLocation location :
        program.events.stream()
            .map(LiftedEvent::location)
            .filter(Objects::nonNull)
            .distinct()
            .toList()) {
      List<LiftedEvent> writes =
          location.events.stream().filter(event -> !event.writes().isFalse()).toList();
      order(writes);
      location.events.stream()
          .filter(event -> event.read() != null)
          .forEach(read -> source(read, writes, location.initial));
    }
    for (LiftedEvent event : program.events) {
      if (event.source() != null) {
        readsFrom.add(event.source().index(), event.index(), terms.yes);
      }
    }
  }

  @Override
  public Term takes(LiftedEvent read, LiftedEvent write) {
    return readsFrom.get(write.index(), read.index());
  }

  @Override
  public Term isOlder(LiftedEvent write, LiftedEvent other) {
    return writeOrder.get(write.index(), other.index());
  }

  @Override
  public Term misses(LiftedEvent read, LiftedEvent write) {
    return fromRead.get(read.index(), write.index());
  }

  private void order(List<LiftedEvent> writes) {
    for (LiftedEvent later : writes) {
      for (LiftedEvent earlier : writes.subList(0, writes.indexOf(later))) {
        Term inOrder = earlier.surelyPrecedes(later) ? terms.yes : terms.variable(Term.TRUTH, null);
        Term both = terms.and(earlier.writes(), later.writes());
        writeOrder.add(earlier.index(), later.index(), terms.and(both, inOrder));
        writeOrder.add(later.index(), earlier.index(), terms.and(both, terms.not(inOrder)));
      }
    }
  }

  /** Coherence lets it have one source only. */
  private void source(LiftedEvent read, List<LiftedEvent> writes, Term initial) {
    Term value = Objects.requireNonNull(read.read());
    List<LiftedEvent> others =
        writes.stream().filter(write -> write.index() != read.index()).toList();
    List<LiftedEvent> certain =
        others.stream()
            .filter(write -> write.surelyPrecedes(read) && accompanies(write, read))
            .toList();
    Term first = certain.isEmpty() ? choice(read, terms.equal(value, initial)) : terms.no;
    Term any = first;
    others.forEach(
        write -> fromRead.add(read.index(), write.index(), terms.and(first, write.writes())));
    for (LiftedEvent write : others) {
      if (read.surelyPrecedes(write) || certain.stream().anyMatch(write::surelyPrecedes)) {
        continue;
      }
      Term takes =
          choice(
              read,
              terms.and(
                  terms.and(write.guard(), write.writes()),
                  terms.equal(value, Objects.requireNonNull(write.written()))));
      any = terms.or(any, takes);
      readsFrom.add(write.index(), read.index(), takes);
      others.forEach(
          newer ->
              fromRead.add(read.index(), newer.index(), terms.and(takes, isOlder(write, newer))));
    }
    facts.add(terms.implies(read.guard(), any));
  }

  /** Whether the write plainly takes place wherever the read does. */
  private boolean accompanies(LiftedEvent write, LiftedEvent read) {
    return write.writes().isTrue() && terms.and(read.guard(), write.guard()).equals(read.guard());
  }

  private Term choice(LiftedEvent read, Term condition) {
    if (condition.isFalse()) {
      return condition;
    }
    Term chosen = terms.variable(Term.TRUTH, null);
    facts.add(terms.implies(chosen, terms.and(read.guard(), condition)));
    return chosen;
  }
}
