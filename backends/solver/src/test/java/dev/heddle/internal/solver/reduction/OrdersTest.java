package dev.heddle.internal.solver.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.Valuation;
import dev.heddle.internal.solver.z3.Z3Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The figures of the papers on transactions and on the peephole rule. */
class OrdersTest {
  private final Terms terms = new Terms(() -> false);

  @Test
  void fiveTransactionsAdmitTheFiveClasses() {
    List<String> first = List.of("Wy", "Rx", "Rz", "Wy");
    List<String> second = List.of("Rx", "Wz", "Rx", "Wy");
    Transactions transactions =
        new Transactions(
            terms,
            4,
            4,
            (i, j) ->
                first.get(i).charAt(1) == second.get(j).charAt(1)
                    && (first.get(i) + second.get(j)).contains("W"));
    List<Term> order =
        IntStream.range(0, 16).mapToObj(pair -> transactions.isBefore(pair / 4, pair % 4)).toList();

    assertThat(transactions.pairs).hasSize(5);
    assertThat(transactions.switches).hasSize(8);
    assertThat(count(transactions.facts, order)).isEqualTo(5);
    assertThat(
            count(
                transactions.facts,
                List.of(
                    transactions.isBefore(0, 3),
                    transactions.isBefore(2, 1),
                    transactions.isBefore(3, 3))))
        .isEqualTo(5);
  }

  @Test
  void thePeepholeLeavesOneOfTwentySchedules() {
    StepOrder order = new StepOrder(terms, new int[] {3, 3});
    List<Term> firstThread =
        IntStream.range(0, 18).mapToObj(each -> order.runs(each / 3, 0, each % 3)).toList();

    assertThat(count(order.facts, firstThread)).isEqualTo(20);
    order.keepToPeephole(step -> terms.no);
    assertThat(count(order.facts, firstThread)).isEqualTo(1);
  }

  /** How many ways the facts leave for the conditions to be. */
  private int count(List<Term> facts, List<Term> conditions) {
    List<Term> all = new ArrayList<>(facts);
    try (Z3Solver solver = new Z3Solver(terms, Map.of(), List.of(), () -> false)) {
      for (Valuation found = solver.satisfy(all); found != null; found = solver.satisfy(all)) {
        Valuation values = found;
        all.add(
            conditions.stream()
                .map(each -> values.holds(each) ? terms.not(each) : each)
                .reduce(terms.no, terms::or));
      }
    }
    return all.size() - facts.size();
  }
}
