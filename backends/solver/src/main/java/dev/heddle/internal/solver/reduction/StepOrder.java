package dev.heddle.internal.solver.reduction;

import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Which thread takes each step of an execution, where each thread has a known number of them. */
public final class StepOrder {
  public final List<Term> facts = new ArrayList<>();

  private final Terms terms;

  /** By step, thread and the thread's own count. */
  private final Term[][][] runs;

  public StepOrder(Terms terms, int[] lengths) {
    this.terms = terms;
    runs = new Term[IntStream.of(lengths).sum()][lengths.length][];
    Term[][] next = new Term[lengths.length][];
    for (int thread = 0; thread < lengths.length; thread++) {
      next[thread] = new Term[lengths[thread]];
      Arrays.setAll(next[thread], own -> own == 0 ? terms.yes : terms.no);
    }
    for (int step = 0; step < runs.length; step++) {
      Term noneYet = terms.yes;
      for (int thread = 0; thread < lengths.length; thread++) {
        Term chosen = terms.and(noneYet, terms.variable(Term.TRUTH, null));
        noneYet = terms.and(noneYet, terms.not(chosen));
        runs[step][thread] = advance(next[thread], chosen);
      }
      facts.add(Arrays.stream(runs[step]).flatMap(Arrays::stream).reduce(terms.no, terms::or));
    }
  }

  public int steps() {
    return runs.length;
  }

  /** Whether the step is the thread's with this number. */
  public Term runs(int step, int thread, int own) {
    return runs[step][thread][own];
  }

  /**
   * The peephole rule (Wang et al., <i>Peephole Partial Order Reduction</i>): a lower thread
   * follows a higher one only if their two steps depend on each other. The least member of any
   * class obeys it.
   *
   * @param dependent whether a step and the next do
   */
  public void keepToPeephole(IntFunction<Term> dependent) {
    for (int step = 0; step + 1 < runs.length; step++) {
      Term lowerIsNext = terms.no;
      Term descends = terms.no;
      for (int thread = 0; thread < runs[step].length; thread++) {
        descends = terms.or(descends, terms.and(lowerIsNext, takes(step, thread)));
        lowerIsNext = terms.or(lowerIsNext, takes(step + 1, thread));
      }
      facts.add(terms.implies(descends, dependent.apply(step)));
    }
  }

  private Term takes(int step, int thread) {
    return Arrays.stream(runs[step][thread]).reduce(terms.no, terms::or);
  }

  private Term[] advance(Term[] next, Term chosen) {
    Term[] taken = Arrays.stream(next).map(due -> terms.and(due, chosen)).toArray(Term[]::new);
    Arrays.setAll(
        next, own -> terms.choose(chosen, own == 0 ? terms.no : taken[own - 1], next[own]));
    return taken;
  }
}
