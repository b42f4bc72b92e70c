package dev.heddle.internal.solver.term;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A boolean, or a number of 32 or 64 bits. A reference is the number of its object, or 0 for null.
 * Equal terms are the same object, and each comes after its operands in the order of ids.
 */
public final class Term {
  /** The width of a boolean. */
  public static final int TRUTH = 1;

  public final int id;
  public final Operator operator;
  public final int width;
  private final Term[] operands;

  /** All that it can be, in order, or null if those are not known to be few. */
  private final long @Nullable [] values;

  Term(int id, Operator operator, int width, Term[] operands, long @Nullable [] values) {
    this.id = id;
    this.operator = operator;
    this.width = width;
    this.operands = operands;
    this.values = values;
  }

  public int operands() {
    return operands.length;
  }

  public Term operand(int index) {
    return operands[index];
  }

  /** The caller must not change them. */
  public long @Nullable [] values() {
    return values;
  }

  public boolean isConstant() {
    return operator == Operator.CONSTANT;
  }

  /** Of a constant. */
  public long value() {
    return Objects.requireNonNull(values)[0];
  }

  public boolean is(long constant) {
    return isConstant() && value() == constant;
  }

  public boolean isTrue() {
    return is(1);
  }

  public boolean isFalse() {
    return is(0);
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }
}
