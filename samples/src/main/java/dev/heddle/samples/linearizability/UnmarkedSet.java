package dev.heddle.samples.linearizability;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free sorted list that unlinks a node without marking it, so what is added behind it is
 * lost.
 */
public final class UnmarkedSet {
  private record Node(int key, AtomicReference<@Nullable Node> next) {}

  private final Node head = new Node(Integer.MIN_VALUE, new AtomicReference<>());

  public boolean add(int key) {
    while (true) {
      Node before = before(key);
      Node after = before.next().get();
      if (after != null && after.key() == key) {
        return false;
      } else if ((after == null || after.key() > key)
          && before.next().compareAndSet(after, new Node(key, new AtomicReference<>(after)))) {
        return true;
      }
    }
  }

  public boolean remove(int key) {
    while (true) {
      Node before = before(key);
      Node node = before.next().get();
      if (node == null || node.key() > key) {
        return false;
      } else if (node.key() == key && before.next().compareAndSet(node, node.next().get())) {
        return true;
      }
    }
  }

  private Node before(int key) {
    Node node = head;
    for (Node next = node.next().get();
        next != null && next.key() < key;
        next = node.next().get()) {
      node = next;
    }
    return node;
  }
}
