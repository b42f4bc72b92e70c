package dev.heddle.internal.solver.reduction;

import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * The order of two threads' steps, which may switch only at the ends of mutually atomic
 * transactions (Ganai and Kundu, <i>Reduction of Verification Conditions for Concurrent System
 * using Mutually Atomic Transactions</i>). Of two such runs of steps only the last two conflict. So
 * in any class of executions one of them can go first, whole, and no class is lost.
 */
public final class Transactions {
  /** The first and the last step in each thread. */
  record Pair(int firstFrom, int firstTo, int secondFrom, int secondTo) {}

  /** A thread stops after a step, and the other goes on with one. */
  record Switch(boolean fromFirst, int after, int before) {}

  public final List<Term> facts = new ArrayList<>();
  final Set<Pair> pairs = new LinkedHashSet<>();
  final Set<Switch> switches = new HashSet<>();

  private final Terms terms;
  private final Term[][] order;
  private final int firsts;
  private final int seconds;

  /** The test says whether a step of the first thread conflicts with one of the second. */
  public Transactions(
      Terms terms, int firsts, int seconds, BiPredicate<Integer, Integer> conflict) {
    this.terms = terms;
    this.firsts = firsts;
    this.seconds = seconds;
    order = new Term[firsts][seconds];
    Arrays.stream(order)
        .forEach(row -> Arrays.setAll(row, column -> terms.variable(Term.TRUTH, null)));
    findPairs(conflict);
    for (int i = 0; i < firsts; i++) {
      for (int j = 0; j < seconds; j++) {
        constrain(i, j);
      }
    }
  }

  /** Whether a step of the first thread comes before one of the second. */
  public Term isBefore(int first, int second) {
    return order[first][second];
  }

  private void findPairs(BiPredicate<Integer, Integer> conflict) {
    Deque<List<Integer>> open = new ArrayDeque<>(List.of(List.of(0, 0)));
    Set<List<Integer>> seen = new HashSet<>();
    while (!open.isEmpty()) {
      List<Integer> at = open.remove();
      if (at.get(0) < firsts && at.get(1) < seconds && seen.add(at)) {
        Pair pair = pairFrom(at.get(0), at.get(1), conflict);
        pairs.add(pair);
        switches.add(new Switch(true, pair.firstTo, pair.secondFrom));
        switches.add(new Switch(false, pair.secondTo, pair.firstFrom));
        open.addAll(
            List.of(
                List.of(pair.firstTo + 1, pair.secondTo + 1),
                List.of(pair.firstTo + 1, pair.secondFrom),
                List.of(pair.firstFrom, pair.secondTo + 1)));
      }
    }
  }

  /** The second thread's is as short as can be. With no conflict left, both run to their ends. */
  private Pair pairFrom(int first, int second, BiPredicate<Integer, Integer> conflict) {
    for (int j = second; j < seconds; j++) {
      for (int i = first; i < firsts; i++) {
        if (conflict.test(i, j)) {
          return new Pair(first, i, second, j);
        }
      }
    }
    return new Pair(first, firsts - 1, second, seconds - 1);
  }

  private void constrain(int i, int j) {
    Term ahead = order[i][j];
    Term earlierAhead = i == 0 ? terms.yes : order[i - 1][j];
    Term aheadOfLater = j + 1 == seconds ? terms.yes : order[i][j + 1];
    facts.add(terms.implies(ahead, terms.and(earlierAhead, aheadOfLater)));
    if (!switches.contains(new Switch(true, i, j))) {
      facts.add(
          terms.implies(
              ahead,
              terms.or(
                  i + 1 == firsts ? terms.no : order[i + 1][j],
                  j == 0 ? terms.no : order[i][j - 1])));
    }
    if (!switches.contains(new Switch(false, j, i))) {
      facts.add(terms.implies(terms.and(earlierAhead, aheadOfLater), ahead));
    }
  }
}
