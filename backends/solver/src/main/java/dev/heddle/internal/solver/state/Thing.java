package dev.heddle.internal.solver.state;

import dev.heddle.internal.solver.code.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * An object: one that is older than the test, or one that it makes at one point of its unrolled
 * code.
 */
public final class Thing {
  /** What a reference to it holds. It is the same whenever the test is lifted. */
  public final int id;

  public final Class<?> type;

  /** Null if the test makes it. */
  public final @Nullable Object real;

  /** Of an array. */
  public final int length;

  /** Null unless it is a lambda that the test makes. */
  public final @Nullable LambdaShape lambda;

  Thing(int id, Class<?> type, @Nullable Object real, int length, @Nullable LambdaShape lambda) {
    this.id = id;
    this.type = type;
    this.real = real;
    this.length = length;
    this.lambda = lambda;
  }

  /** The real object, which must be of this class. */
  public <T> T real(Class<T> wanted) {
    if (!wanted.isInstance(real)) {
      throw new Refusal("a " + wanted.getSimpleName() + " that is not known before the test runs");
    }
    return wanted.cast(real);
  }
}
