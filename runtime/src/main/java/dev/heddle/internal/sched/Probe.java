package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Block;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.search.Pool;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A thread's hidden accesses, noted only during the few turns in which a loop is suspected to wait.
 */
public final class Probe {
  /** One hidden access. */
  public static final class Entry {
    public boolean wrote;
    private @Nullable Tracked object;
    private @Nullable Watch watch;
    private long offset;
    private int width;

    public Tracked object() {
      return Objects.requireNonNull(object);
    }

    public Watch watch() {
      return Objects.requireNonNull(watch);
    }

    /** The current value, with references as their hashes. */
    public long value() {
      Object base = object().reference();
      if (base instanceof Block || offset == Cell.STATE) {
        // It may have been freed, or cannot be read: all that can be said is that it may differ.

        return System.nanoTime();
      }
      return width == Raw.REFERENCE
          ? System.identityHashCode(Raw.UNSAFE.getReference(base, offset))
          : Raw.bits(base, offset, width);
    }
  }

  private static final int CAPACITY = 1024;

  private final Pool<Entry> entries = new Pool<>(Entry::new);
  private int dropped;
  private int users;

  void reset() {
    entries.clear();
    dropped = 0;
    users = 0;
  }

  public boolean isOn() {
    return users > 0;
  }

  /** Returns the position of the next entry. A loop that ends never stops it; overflow does. */
  public int start() {
    users++;
    return end();
  }

  /** Returns whether all entries since this position are still there. */
  public boolean stop(int position) {
    if (position < dropped) {
      return false;
    }
    users--;
    return true;
  }

  public int end() {
    return dropped + entries.size();
  }

  public Entry get(int position) {
    return entries.get(position - dropped);
  }

  public void add(Tracked object, long offset, int width, Watch watch, boolean wrote) {
    if (watch instanceof FieldInfo field && field.isFinal) {
      return;
    }
    if (entries.size() == CAPACITY) {
      dropped += CAPACITY + 1;
      entries.clear();
      users = 0;
      return;
    }
    Entry entry = entries.add();
    entry.object = object;
    entry.offset = offset;
    entry.width = width;
    entry.watch = watch;
    entry.wrote = wrote;
  }
}
