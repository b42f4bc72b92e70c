package dev.heddle.internal.solver.term;

/** The least and the greatest value that a number can have. */
public record Interval(long least, long greatest) {
  public static Interval of(Term term) {
    long[] values = term.values();
    return values == null ? any(term.width) : new Interval(values[0], values[values.length - 1]);
  }

  public Interval or(Interval other) {
    return new Interval(Math.min(least, other.least), Math.max(greatest, other.greatest));
  }

  /** How many bits its values need, with a sign if any is negative. */
  public int bits() {
    return Math.max(
        1, Long.SIZE - Long.numberOfLeadingZeros(Math.max(greatest, ~least)) + (least < 0 ? 1 : 0));
  }

  /** What the operator can give. One that may wrap can give anything. */
  public Interval apply(Operator operator, Interval right, int width) {
    try {
      Interval result =
          switch (operator) {
            case ADD ->
                new Interval(
                    Math.addExact(least, right.least), Math.addExact(greatest, right.greatest));
            case SUBTRACT ->
                new Interval(
                    Math.subtractExact(least, right.greatest),
                    Math.subtractExact(greatest, right.least));
            case MULTIPLY -> times(right.least).or(times(right.greatest));
            case BIT_AND -> right.least >= 0 ? new Interval(0, right.greatest) : any(width);
            case RESIZE -> this;
            default -> any(width);
          };
      return result.or(any(width)).equals(any(width)) ? result : any(width);
    } catch (ArithmeticException wraps) {
      return any(width);
    }
  }

  private Interval times(long factor) {
    long one = Math.multiplyExact(least, factor);
    long other = Math.multiplyExact(greatest, factor);
    return new Interval(Math.min(one, other), Math.max(one, other));
  }

  private static Interval any(int width) {
    return width == Integer.SIZE
        ? new Interval(Integer.MIN_VALUE, Integer.MAX_VALUE)
        : new Interval(Long.MIN_VALUE, Long.MAX_VALUE);
  }
}
