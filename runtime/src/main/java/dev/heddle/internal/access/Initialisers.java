package dev.heddle.internal.access;

import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.IdentityStamp;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Strand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the program's class initialisers. They run once, so they are atomic and their effects are
 * kept. They meet the heap as it was before the execution; if they change that, the search
 * restarts.
 */
public final class Initialisers {
  private static final List<String> CLASSES = new ArrayList<>();
  private static final Set<Object> MADE = Collections.newSetFromMap(new IdentityHashMap<>());
  private static long nextHash;
  private static boolean changedOlder;

  private Initialisers() {}

  public static void enter(Strand strand, String className) {
    if (strand.initialisers++ == 0) {
      forget();
      strand.execution.swapHeap(strand, true);
    }
    CLASSES.add(className);
    nextHash = Raw.mix(className.hashCode());
  }

  public static void leave(Strand strand) {
    if (--strand.initialisers > 0) {
      return;
    }
    if (changedOlder) {
      strand.execution.learning.restartSoon();
    }
    strand.execution.swapHeap(strand, false);
    forget();
  }

  public static void made(Object object) {
    IdentityStamp.stamp(object, nextHash++);
    MADE.add(object);
  }

  /** Notes a write to an object, or to a static field. */
  public static void wrote(@Nullable Object base, @Nullable FieldInfo field) {
    changedOlder |=
        field != null && field.isStatic ? !CLASSES.contains(field.owner) : !MADE.contains(base);
  }

  private static void forget() {
    CLASSES.clear();
    if (!MADE.isEmpty()) {
      MADE.clear();
    }
    changedOlder = false;
  }
}
