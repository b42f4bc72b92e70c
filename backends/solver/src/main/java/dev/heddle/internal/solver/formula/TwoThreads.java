package dev.heddle.internal.solver.formula;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.reduction.Transactions;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The order of a program's accesses by {@link Transactions}. */
final class TwoThreads {
  final List<Term> facts;

  private final Terms terms;
  private final List<LiftedEvent> first;
  private final Transactions transactions;
  private final Map<Integer, Integer> places = new HashMap<>();

  private TwoThreads(Terms terms, List<LiftedEvent> first, List<LiftedEvent> second) {
    this.terms = terms;
    this.first = first;
    transactions =
        new Transactions(
            terms,
            first.size(),
            second.size(),
            (i, j) ->
                first.get(i).conflictsWith(second.get(j))
                    || areOrdered(first.get(i), second.get(j)));
    facts = transactions.facts;
    for (List<LiftedEvent> thread : List.of(first, second)) {
      IntStream.range(0, thread.size())
          .forEach(place -> places.put(thread.get(place).index(), place));
    }
    for (LiftedEvent one : first) {
      for (LiftedEvent other : second) {
        if (areOrdered(one, other)) {
          facts.add(
              terms.implies(
                  terms.and(one.guard(), other.guard()),
                  one.surelyPrecedes(other) ? isBefore(one, other) : isBefore(other, one)));
        }
      }
    }
  }

  /**
   * Null unless the accesses of just two threads are concurrent, and every join is certain for what
   * follows it.
   */
  static @Nullable TwoThreads of(LiftedProgram program) {
    List<LiftedEvent> accesses =
        program.events.stream().filter(event -> event.location() != null).toList();
    List<LiftedThread> racing =
        accesses.stream()
            .filter(
                one ->
                    accesses.stream()
                        .anyMatch(
                            other ->
                                !one.thread().equals(other.thread()) && !areOrdered(one, other)))
            .map(LiftedEvent::thread)
            .distinct()
            .toList();
    for (LiftedEvent join : program.events) {
      LiftedEvent end = join.source();
      if (end != null
          && accesses.stream()
              .anyMatch(later -> join.precedesInProgram(later) && !end.surelyPrecedes(later))) {
        return null;
      }
    }
    List<List<LiftedEvent>> threads =
        racing.stream()
            .map(
                thread -> accesses.stream().filter(event -> event.thread().equals(thread)).toList())
            .toList();
    return threads.size() == 2
        ? new TwoThreads(program.terms, threads.get(0), threads.get(1))
        : null;
  }

  Term isBefore(LiftedEvent one, LiftedEvent other) {
    return one.thread().equals(first.get(0).thread())
        ? transactions.isBefore(placeOf(one), placeOf(other))
        : terms.not(transactions.isBefore(placeOf(other), placeOf(one)));
  }

  private int placeOf(LiftedEvent event) {
    return Objects.requireNonNull(places.get(event.index()));
  }

  private static boolean areOrdered(LiftedEvent one, LiftedEvent other) {
    return one.surelyPrecedes(other) || other.surelyPrecedes(one);
  }
}
