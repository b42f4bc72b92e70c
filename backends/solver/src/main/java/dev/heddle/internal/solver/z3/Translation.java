package dev.heddle.internal.solver.z3;

import com.microsoft.z3.BitVecExpr;
import com.microsoft.z3.BitVecNum;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Model;
import dev.heddle.internal.solver.term.Interval;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Terms as Z3's expressions. Only those that a question depends on are translated. */
final class Translation {
  private final Context z3;
  private final Terms terms;
  private final Map<Term, Interval> bounds;
  private final Map<Term, Expr<?>> translated = new HashMap<>();

  /** That each variable has one of the values that it was made with. */
  private final List<BoolExpr> ranges = new ArrayList<>();

  Translation(Context z3, Terms terms, Map<Term, Interval> bounds) {
    this.bounds = bounds;
    this.z3 = z3;
    this.terms = terms;
  }

  /** The conditions, and what they take for granted. */
  BoolExpr[] all(List<Term> conditions) {
    BitSet needed = new BitSet();
    conditions.forEach(condition -> needed.set(condition.id));
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      Term term = terms.get(id);
      for (int i = 0; i < term.operands() && !translated.containsKey(term); i++) {
        needed.set(term.operand(i).id);
      }
    }
    needed.stream()
        .mapToObj(terms::get)
        .forEach(term -> translated.computeIfAbsent(term, this::translate));
    return Stream.concat(ranges.stream(), conditions.stream().map(this::truth))
        .toArray(BoolExpr[]::new);
  }

  /** A variable that no question depends on gets the first value that it can have. */
  long valueOf(Term variable, Model model) {
    Expr<?> expression = translated.get(variable);
    if (expression == null) {
      long[] values = variable.values();
      return values == null ? 0 : values[0];
    }
    Expr<?> value = model.eval(expression, true);
    if (value instanceof BitVecNum number) {
      return variable.width == Integer.SIZE
          ? number.getBigInteger().intValue()
          : number.getBigInteger().longValue();
    }
    return value.isTrue() ? 1 : 0;
  }

  private Expr<?> translate(Term term) {
    return switch (term.operator) {
      case CONSTANT ->
          term.width == Term.TRUTH ? z3.mkBool(term.isTrue()) : z3.mkBV(term.value(), term.width);
      case VARIABLE -> term.width == Term.TRUTH ? z3.mkBoolConst("b" + term.id) : variable(term);
      case NOT -> z3.mkNot(truth(term.operand(0)));
      case AND -> z3.mkAnd(new BoolExpr[] {truth(term.operand(0)), truth(term.operand(1))});
      case IF ->
          term.width == Term.TRUTH
              ? z3.mkITE(truth(term.operand(0)), truth(term.operand(1)), truth(term.operand(2)))
              : z3.mkITE(truth(term.operand(0)), number(term.operand(1)), number(term.operand(2)));
      case RESIZE ->
          term.width == Long.SIZE
              ? z3.mkSignExt(Integer.SIZE, number(term.operand(0)))
              : z3.mkExtract(Integer.SIZE - 1, 0, number(term.operand(0)));
      default -> binary(term.operator, number(term.operand(0)), number(term.operand(1)));
    };
  }

  private Expr<?> binary(Operator operator, BitVecExpr left, BitVecExpr right) {
    return switch (operator) {
      case EQUAL -> z3.mkEq(left, right);
      case LESS -> z3.mkBVSLT(left, right);
      case ADD -> z3.mkBVAdd(left, right);
      case SUBTRACT -> z3.mkBVSub(left, right);
      case MULTIPLY -> z3.mkBVMul(left, right);
      case DIVIDE -> z3.mkBVSDiv(left, right);
      case REMAINDER -> z3.mkBVSRem(left, right);
      case BIT_AND -> z3.mkBVAND(left, right);
      case BIT_OR -> z3.mkBVOR(left, right);
      case BIT_XOR -> z3.mkBVXOR(left, right);
      case SHIFT_LEFT -> z3.mkBVSHL(left, right);
      case SHIFT_RIGHT -> z3.mkBVASHR(left, right);
      case SHIFT_UNSIGNED -> z3.mkBVLSHR(left, right);
      default -> throw new IllegalArgumentException(operator.name());
    };
  }

  /** It has only the bits that its values need. */
  private BitVecExpr variable(Term term) {
    long[] values = term.values();
    Interval interval = bounds.getOrDefault(term, Interval.of(term));
    int bits = interval.bits();
    BitVecExpr narrow = z3.mkBVConst("v" + term.id, bits);
    if (values != null) {
      ranges.add(
          z3.mkOr(
              LongStream.of(values)
                  .mapToObj(value -> z3.mkEq(narrow, z3.mkBV(value, bits)))
                  .toArray(BoolExpr[]::new)));
    }
    return bits == term.width
        ? narrow
        : interval.least() < 0
            ? z3.mkSignExt(term.width - bits, narrow)
            : z3.mkZeroExt(term.width - bits, narrow);
  }

  BoolExpr truth(Term term) {
    return (BoolExpr) Objects.requireNonNull(translated.get(term));
  }

  private BitVecExpr number(Term term) {
    return (BitVecExpr) Objects.requireNonNull(translated.get(term));
  }
}
