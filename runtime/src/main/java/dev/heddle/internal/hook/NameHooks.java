package dev.heddle.internal.hook;

import dev.heddle.internal.access.Accesses;
import dev.heddle.internal.carrier.CarrierThread;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sync.ThreadMonitors;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names and ids of threads. */
public final class NameHooks {
  /** Above any real thread's id. */
  private static final long FIRST_ID = 1_000_000_000;

  private static final int FIRST_NESTED_NUMBER = 1_000;
  private static final int NESTED_NUMBERS = 1_000_000;

  private static final FieldInfo NAME =
      Objects.requireNonNull(Layout.of(Thread.class).declared("name"));

  /** Building a name in explored code would be a large part of a small execution. */
  private static final String[] FIRST_NAMES = new String[64];

  private NameHooks() {}

  /** Code that is not rewritten, such as a logger's, takes the carrier for the current thread. */
  public static @Nullable Object readName(Thread thread) {
    if (thread instanceof CarrierThread carrier
        && carrier == Thread.currentThread()
        && carrier.fiber instanceof Strand own) {
      return own.thread().getName();
    }
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        Accesses.field(strand, thread, NAME, false, Accesses.INDIRECT);
      }
      return null;
    }
  }

  public static Object rename(Thread thread, String name) {
    try (Strand strand = Hooks.claim()) {
      Objects.requireNonNull(name, "name cannot be null");
      ThreadMonitors.passThrough(strand, thread);
      Accesses.field(strand, thread, NAME, true, Accesses.INDIRECT);
      Raw.UNSAFE.putReferenceVolatile(thread, NAME.offset, name);
      return Hooks.DONE;
    }
  }

  public static @Nullable Object threadName() {
    if (!(threadNumber() instanceof Integer number)) {
      return null;
    }
    boolean cached = number < FIRST_NAMES.length;
    if (cached && FIRST_NAMES[number] == null) {
      FIRST_NAMES[number] = "Thread-".concat(number.toString());
    }
    return cached ? FIRST_NAMES[number] : "Thread-".concat(number.toString());
  }

  /**
   * The number in a name such as "Thread-0". It depends on the maker alone, not on the schedule.
   */
  public static @Nullable Object threadNumber() {
    try (Strand strand = Strand.enter()) {
      if (strand == null) {
        return null;
      }
      strand.progress++;
      return (int) (base(strand) + strand.threadsNamed++);
    }
  }

  public static @Nullable Object threadId() {
    try (Strand strand = Strand.enter()) {
      return strand == null ? null : (Object) (FIRST_ID + base(strand) + strand.threadsMade++);
    }
  }

  private static long base(Strand strand) {
    return strand.id == 1
        ? 0
        : FIRST_NESTED_NUMBER * (2L + Math.floorMod(Raw.mix(strand.lineage.seed), NESTED_NUMBERS));
  }
}
