package dev.heddle.internal.solver.term;

/** What a term does with its operands. Numbers are signed, and wrap as Java's do. */
public enum Operator {
  CONSTANT,
  VARIABLE,
  NOT,
  AND,
  IF,
  EQUAL,
  LESS,
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** A divisor of 0 gives no meaningful value; the lifter throws there. */
  DIVIDE,
  REMAINDER,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  /** The distance is below the width. */
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_UNSIGNED,
  /** Extends the sign, or drops the upper half. */
  RESIZE;

  /** For all but constants, variables and {@link #IF}. The width is that of the result. */
  long apply(long a, long b, int width) {
    long result =
        switch (this) {
          case NOT -> 1 - a;
          case AND, BIT_AND -> a & b;
          case EQUAL -> a == b ? 1 : 0;
          case LESS -> a < b ? 1 : 0;
          case ADD -> a + b;
          case SUBTRACT -> a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> b == 0 ? 0 : a / b;
          case REMAINDER -> b == 0 ? 0 : a % b;
          case BIT_OR -> a | b;
          case BIT_XOR -> a ^ b;
          case SHIFT_LEFT -> a << b;
          case SHIFT_RIGHT -> a >> b;
          case SHIFT_UNSIGNED -> width == Integer.SIZE ? (int) a >>> b : a >>> b;
          case RESIZE -> a;
          case CONSTANT, VARIABLE, IF -> throw new IllegalStateException(name());
        };
    return width == Integer.SIZE ? (int) result : result;
  }
}
