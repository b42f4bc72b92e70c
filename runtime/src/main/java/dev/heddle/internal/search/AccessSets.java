package dev.heddle.internal.search;

import dev.heddle.internal.collect.Ints;

/**
 * Sets of accesses, as sorted arrays that never change and so can be shared. An access is the
 * number of a {@link NamedLocations location} with a kind.
 */
public final class AccessSets {
  public static final int READ = 0;

  /** An addition whose result is not used. */
  public static final int ADD = 1;

  public static final int WRITE = 2;

  /**
   * No access, but the mark of one that is made to a library's location outside any indivisible
   * call.
   */
  public static final int OUTSIDE = 3;

  public static final int[] EMPTY = {};

  private AccessSets() {}

  public static int access(int location, int kind) {
    return location << 2 | kind;
  }

  public static int location(int access) {
    return access >>> 2;
  }

  public static int kind(int access) {
    return access & 3;
  }

  /** Empties the list. */
  public static int[] of(Ints accesses) {
    int size = 0;
    for (int i = 0; i < accesses.size(); i++) {
      // The JDK's sort is hooked, and the list is mostly in order already.
      int access = accesses.get(i);
      int place = size;
      while (place > 0 && accesses.get(place - 1) > access) {
        place--;
      }
      if (place == 0 || accesses.get(place - 1) != access) {
        for (int k = size++; k > place; k--) {
          accesses.set(k, accesses.get(k - 1));
        }
        accesses.set(place, access);
      }
    }
    accesses.truncate(size);
    int[] set = size == 0 ? EMPTY : accesses.toArray();
    accesses.clear();
    return set;
  }

  public static boolean contains(int[] set, int access) {
    int low = 0;
    for (int high = set.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (set[middle] < access) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < set.length && set[low] == access;
  }

  public static boolean covers(int[] set, int[] part) {
    return part.length <= set.length && common(set, part) == part.length;
  }

  public static int common(int[] one, int[] other) {
    int count = 0;
    for (int i = 0, k = 0; i < one.length && k < other.length; ) {
      int difference = one[i] - other[k];
      count += difference == 0 ? 1 : 0;
      i += difference <= 0 ? 1 : 0;
      k += difference >= 0 ? 1 : 0;
    }
    return count;
  }

  public static int[] union(int[] one, int[] other) {
    int size = one == other ? one.length : one.length + other.length - common(one, other);
    if (size == one.length || size == other.length) {
      return size == one.length ? one : other;
    }
    int[] union = new int[size];
    for (int i = 0, k = 0, at = 0; at < size; at++) {
      int difference = i == one.length ? 1 : k == other.length ? -1 : one[i] - other[k];
      union[at] = difference <= 0 ? one[i] : other[k];
      i += difference <= 0 ? 1 : 0;
      k += difference >= 0 ? 1 : 0;
    }
    return union;
  }

  public static int[] intersection(int[] one, int[] other) {
    return one == other ? one : select(one, other, true);
  }

  public static int[] difference(int[] one, int[] other) {
    return select(one, other, false);
  }

  private static int[] select(int[] one, int[] other, boolean shared) {
    int size = shared ? common(one, other) : one.length - common(one, other);
    if (size == 0 || size == one.length) {
      return size == 0 ? EMPTY : one;
    }
    int[] selected = new int[size];
    for (int i = 0, k = 0, at = 0; at < size; i++) {
      while (k < other.length && other[k] < one[i]) {
        k++;
      }
      if ((k < other.length && other[k] == one[i]) == shared) {
        selected[at++] = one[i];
      }
    }
    return selected;
  }
}
