package dev.heddle.internal.access;

import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.IdentityStamp;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Execution;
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
 * restarts. In a test's only run they meet the heap as it is, as they would without Heddle.
 */
public final class Initialisers {
  private static final List<String> CLASSES = new ArrayList<>();
  private static final Set<Object> MADE = Collections.newSetFromMap(new IdentityHashMap<>());
  private static long nextHash;
  private static boolean changedOlder;
  private static long writesBefore;

  private Initialisers() {}

  public static void enter(Strand strand, String className) {
    if (strand.initialisers++ == 0) {
      forget();
      if (strand.execution.learning.isAlone()) {
        writesBefore = strand.execution.heap.digestOfWrites();
      } else {
        strand.execution.swapHeap(strand, true);
      }
    }
    CLASSES.add(className);
    nextHash = Raw.mix(className.hashCode());
  }

  public static void leave(Strand strand) {
    if (--strand.initialisers > 0) {
      return;
    }
    Execution execution = strand.execution;
    if (!execution.learning.isAlone()) {
      if (changedOlder) {
        execution.learning.restartSoon();
      }
      execution.swapHeap(strand, false);
    } else if (changedOlder && execution.heap.digestOfWrites() != writesBefore) {
      // It has built on the test's writes, so undoing those would undo its own.
      execution.heap.keepWrites();
    }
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
