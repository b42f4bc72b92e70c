package dev.heddle.samples.linearizability;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A Treiber stack that reuses a popped node, so a pop can succeed on a top that has left and come
 * back.
 */
public final class ReusingStack {
  private static final class Node {
    volatile int value;
    volatile @Nullable Node below;
  }

  private final AtomicReference<@Nullable Node> top = new AtomicReference<>();
  private final AtomicReference<@Nullable Node> spare = new AtomicReference<>();

  public boolean push(int value) {
    Node node = Objects.requireNonNullElseGet(spare.getAndSet(null), Node::new);
    node.value = value;
    Node below;
    do {
      below = top.get();
      node.below = below;
    } while (!top.compareAndSet(below, node));
    return true;
  }

  public @Nullable Integer pop() {
    for (Node node = top.get(); node != null; node = top.get()) {
      int value = node.value;
      if (top.compareAndSet(node, node.below)) {
        spare.set(node);
        return value;
      }
    }
    return null;
  }
}
