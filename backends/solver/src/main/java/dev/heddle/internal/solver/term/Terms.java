package dev.heddle.internal.solver.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms. What has one possible value becomes a constant, so the lifter follows known code
 * only.
 */
public final class Terms {
  /** With the tables, a term takes about 200 bytes. */
  private static final long MOST = Runtime.getRuntime().maxMemory() / 2 / 200;

  private static final long[] ZERO = {0};

  /** The operands are ids, or the first is a constant's value. */
  private record Key(Operator operator, int width, long first, int second, int third) {}

  private final List<Term> all = new ArrayList<>();
  private final Map<Key, Term> known = new HashMap<>();
  private final BooleanSupplier outOfTime;
  public final Term no;
  public final Term yes;

  public Terms(BooleanSupplier outOfTime) {
    this.outOfTime = outOfTime;
    no = constant(0, Term.TRUTH);
    yes = constant(1, Term.TRUTH);
  }

  public int size() {
    return all.size();
  }

  public Term get(int id) {
    return all.get(id);
  }

  public Term constant(long value, int width) {
    Key key = new Key(Operator.CONSTANT, width, value, 0, 0);
    Term term = known.get(key);
    return term != null ? term : remember(key, add(Operator.CONSTANT, width, new long[] {value}));
  }

  public Term integer(int value) {
    return constant(value, Integer.SIZE);
  }

  /** Whoever gives values must see to it that the variable has one of them wherever it matters. */
  public Term variable(int width, long @Nullable [] values) {
    return values != null && values.length == 1
        ? constant(values[0], width)
        : add(Operator.VARIABLE, width, values);
  }

  public Term not(Term term) {
    if (term.isConstant()) {
      return term.isTrue() ? no : yes;
    }
    return term.operator == Operator.NOT
        ? term.operand(0)
        : make(Operator.NOT, Term.TRUTH, null, term);
  }

  public Term and(Term one, Term other) {
    if (one.isFalse() || other.isTrue() || one.equals(other) || isPartOf(other, one)) {
      return one;
    } else if (other.isFalse() || one.isTrue() || isPartOf(one, other)) {
      return other;
    } else if (isNegation(one, other) || isNegation(other, one)) {
      return no;
    }
    return one.id < other.id
        ? make(Operator.AND, Term.TRUTH, null, one, other)
        : make(Operator.AND, Term.TRUTH, null, other, one);
  }

  public Term or(Term one, Term other) {
    if (one.isTrue() || other.isFalse()) {
      return one;
    }
    return one.isFalse() || other.isTrue() ? other : not(and(not(one), not(other)));
  }

  public Term implies(Term premise, Term conclusion) {
    return or(not(premise), conclusion);
  }

  public Term choose(Term condition, Term then, Term otherwise) {
    if (condition.isConstant() || then.equals(otherwise)) {
      return condition.isFalse() ? otherwise : then;
    } else if (condition.operator == Operator.NOT) {
      return choose(condition.operand(0), otherwise, then);
    } else if (then.width == Term.TRUTH && (then.isConstant() || otherwise.isConstant())) {
      return then.isTrue()
          ? or(condition, otherwise)
          : otherwise.isTrue()
              ? implies(condition, then)
              : or(and(condition, then), and(not(condition), otherwise));
    }
    long[] values =
        then.width == Term.TRUTH ? null : ValueSets.union(then.values(), otherwise.values());
    return make(Operator.IF, then.width, values, condition, then, otherwise);
  }

  public Term equal(Term one, Term other) {
    if (one.equals(other)) {
      return yes;
    }
    return one.isConstant() || (!other.isConstant() && one.id > other.id)
        ? compare(Operator.EQUAL, other, one)
        : compare(Operator.EQUAL, one, other);
  }

  public Term equal(Term term, long value) {
    return equal(term, constant(value, term.width));
  }

  public Term less(Term one, Term other) {
    return one.equals(other) ? no : compare(Operator.LESS, one, other);
  }

  /** 1 or 0, as the JVM has a boolean. */
  public Term asInteger(Term truth) {
    return choose(truth, integer(1), integer(0));
  }

  /** For the operators from {@code ADD} to {@code SHIFT_UNSIGNED}. */
  public Term apply(Operator operator, Term left, Term right) {
    boolean absorbsZero = operator == Operator.MULTIPLY || operator == Operator.BIT_AND;
    if (right.is(0) && operator != Operator.DIVIDE && operator != Operator.REMAINDER) {
      return absorbsZero ? right : left;
    } else if (left.is(0) && (absorbsZero || operator == Operator.ADD)) {
      return absorbsZero ? left : right;
    } else if (operator == Operator.SUBTRACT && left.equals(right)) {
      return constant(0, left.width);
    } else if (operator == Operator.ADD
        && right.isConstant()
        && left.operator == Operator.ADD
        && left.operand(1).isConstant()) {
      return apply(operator, left.operand(0), apply(operator, left.operand(1), right));
    }
    return make(
        operator,
        left.width,
        ValueSets.apply(operator, left.values(), right.values(), left.width),
        left,
        right);
  }

  public Term apply(Operator operator, Term left, long right) {
    return apply(operator, left, constant(right, left.width));
  }

  public Term resize(Term term, int width) {
    if (term.operator == Operator.RESIZE && term.operand(0).width == width && width < term.width) {
      return term.operand(0);
    }
    return term.width == width
        ? term
        : make(
            Operator.RESIZE,
            width,
            ValueSets.apply(Operator.RESIZE, term.values(), ZERO, width),
            term);
  }

  /**
   * A choice among few values is compared by its conditions, so that a test of it gives those back.
   */
  private Term compare(Operator operator, Term left, Term right) {
    long[] results = ValueSets.apply(operator, left.values(), right.values(), Term.TRUTH);
    Term choice = right.isConstant() ? left : right;
    if ((results != null && results.length == 1)
        || choice.operator != Operator.IF
        || results == null
        || !(left.isConstant() || right.isConstant())) {
      return make(
          operator,
          Term.TRUTH,
          results != null && results.length == 1 ? results : null,
          left,
          right);
    }
    Key key = new Key(operator, Term.TRUTH, left.id, right.id, -1);
    Term done = known.get(key);
    if (done != null) {
      return done;
    }
    Term[] parts = new Term[2];
    for (int i = 0; i < 2; i++) {
      parts[i] =
          right.isConstant()
              ? compare(operator, choice.operand(i + 1), right)
              : compare(operator, left, choice.operand(i + 1));
    }
    return remember(key, choose(choice.operand(0), parts[0], parts[1]));
  }

  private Term make(Operator operator, int width, long @Nullable [] values, Term... operands) {
    if (values != null && values.length == 1) {
      return constant(values[0], width);
    }
    Key key =
        new Key(
            operator,
            width,
            operands[0].id,
            operands.length > 1 ? operands[1].id : -1,
            operands.length > 2 ? operands[2].id : -1);
    Term term = known.get(key);
    return term != null ? term : remember(key, add(operator, width, values, operands));
  }

  private Term add(Operator operator, int width, long @Nullable [] values, Term... operands) {
    if (all.size() > MOST) {
      throw GivenUp.tooLarge();
    } else if (all.size() % 1_024 == 1_023 && outOfTime.getAsBoolean()) {
      throw GivenUp.outOfTime();
    }
    Term term = new Term(all.size(), operator, width, operands, values);
    all.add(term);
    return term;
  }

  private Term remember(Key key, Term term) {
    known.put(key, term);
    return term;
  }

  private static boolean isNegation(Term one, Term other) {
    return one.operator == Operator.NOT
        && (one.operand(0).equals(other) || isPartOf(one.operand(0), other));
  }

  private static boolean isPartOf(Term part, Term whole) {
    return whole.operator == Operator.AND
        && (whole.operand(0).equals(part) || whole.operand(1).equals(part));
  }
}
