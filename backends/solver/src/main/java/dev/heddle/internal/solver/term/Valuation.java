package dev.heddle.internal.solver.term;

import java.util.Arrays;
import java.util.function.ToLongFunction;

/**
 * The value of every term, given those of the variables. It works them out in order, as they are
 * asked for.
 */
public final class Valuation {
  private final Terms terms;
  private final ToLongFunction<Term> variables;
  private long[] values = {};
  private int done;

  /** The function is asked once for each variable, and may ask for the terms before that. */
  public Valuation(Terms terms, ToLongFunction<Term> variables) {
    this.terms = terms;
    this.variables = variables;
  }

  public long of(Term term) {
    if (term.id >= values.length) {
      values = Arrays.copyOf(values, terms.size());
    }
    for (; done <= term.id; done++) {
      long value = evaluate(terms.get(done));
      values[done] = value;
    }
    return values[term.id];
  }

  public boolean holds(Term condition) {
    return of(condition) != 0;
  }

  private long evaluate(Term term) {
    return switch (term.operator) {
      case CONSTANT -> term.value();
      case VARIABLE -> variables.applyAsLong(term);
      case IF -> values[term.operand(values[term.operand(0).id] != 0 ? 1 : 2).id];
      default ->
          term.operator.apply(
              values[term.operand(0).id], values[term.operand(term.operands() - 1).id], term.width);
    };
  }
}
