package dev.heddle.internal.graph;

import java.util.Arrays;

/** A list for use during an execution, when the JDK's own call a hook at every access. */
final class Items<T> {
  private Object[] items = new Object[4];
  private int size;

  void add(T item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  /** Adds the other's items from this place on. */
  void addAll(Items<T> other, int from) {
    for (int i = from; i < other.size; i++) {
      add(other.get(i));
    }
  }

  @SuppressWarnings("unchecked")
  T get(int index) {
    return (T) items[index];
  }

  T removeLast() {
    return get(--size);
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  void clear() {
    size = 0;
  }
}
