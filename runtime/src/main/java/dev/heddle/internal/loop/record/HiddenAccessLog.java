package dev.heddle.internal.loop.record;

import dev.heddle.internal.collect.RecyclingList;
import dev.heddle.internal.heap.Block;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.LocationFamily;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.History;
import dev.heddle.internal.state.PerThread;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A thread's hidden accesses, noted only during the few turns in which a loop is suspected to wait.
 */
public final class HiddenAccessLog implements State {
  private static final PerThread<HiddenAccessLog> KEY = PerThread.of(HiddenAccessLog::new);

  /** One hidden access. */
  @History
  public static final class Entry {
    boolean wrote;
    private @Nullable Tracked object;
    private @Nullable LocationFamily family;
    private long offset;
    private int width;

    public boolean wrote() {
      return wrote;
    }

    public Tracked object() {
      return Objects.requireNonNull(object);
    }

    public LocationFamily family() {
      return Objects.requireNonNull(family);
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

  private final RecyclingList<Entry> entries = new RecyclingList<>(Entry::new);
  private int dropped;
  private int users;
  private int count;

  public static HiddenAccessLog of(Strand strand) {
    return strand.own(KEY);
  }

  /**
   * How many hidden accesses the thread has made that a loop could wait on, whether they were noted
   * or not.
   */
  public int count() {
    return count;
  }

  public void countOne() {
    count++;
  }

  @Override
  public void reset() {
    entries.clear();
    dropped = 0;
    users = 0;
    count = 0;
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

  public void add(Tracked object, long offset, int width, LocationFamily family, boolean wrote) {
    if (family instanceof FieldInfo field && field.isFinal) {
      return;
    }
    if (entries.size() == CAPACITY) {
      dropped += CAPACITY + 1;
      entries.clear();
      users = 0;
      return;
    }
    Entry entry = entries.add();
    // Executions repeat, so these references are mostly right already, and storing them is dear.
    if (entry.object != object) {
      entry.object = object;
    }
    if (entry.family != family) {
      entry.family = family;
    }
    entry.offset = offset;
    entry.width = width;
    entry.wrote = wrote;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.history(entries).history(dropped).history(users).history(count);
  }
}
