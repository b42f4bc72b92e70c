package dev.heddle.internal.solver.term;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Small sets of numbers, as sorted arrays. Null stands for any number. */
public final class ValueSets {
  public static final int LARGEST = 256;

  private ValueSets() {}

  public static long @Nullable [] union(long @Nullable [] one, long @Nullable [] other) {
    if (one == null || other == null) {
      return null;
    }
    long[] all = Arrays.copyOf(one, one.length + other.length);
    System.arraycopy(other, 0, all, one.length, other.length);
    return of(all);
  }

  static long @Nullable [] apply(
      Operator operator, long @Nullable [] left, long @Nullable [] right, int width) {
    if (left == null || right == null || left.length * right.length > 4 * LARGEST) {
      return null;
    }
    long[] all = new long[left.length * right.length];
    for (int i = 0; i < all.length; i++) {
      all[i] = operator.apply(left[i / right.length], right[i % right.length], width);
    }
    return of(all);
  }

  private static long @Nullable [] of(long[] all) {
    Arrays.sort(all);
    int size = 0;
    for (long value : all) {
      if (size == 0 || all[size - 1] != value) {
        all[size++] = value;
      }
    }
    return size > LARGEST ? null : Arrays.copyOf(all, size);
  }
}
