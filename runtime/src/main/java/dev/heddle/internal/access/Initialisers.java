package dev.heddle.internal.access;

import dev.heddle.internal.heap.AccessSite;
import dev.heddle.internal.heap.IdentityStamp;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Frames;
import dev.heddle.internal.sched.Strand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the program's class initialisers. They run once, so they are atomic and their effects are
 * kept; if they change older objects, the search restarts. They see what the test has written, as
 * far as {@link InitialiserView} can show it. What stands in for a cache of the JDK's meets the
 * heap as it was before the execution, except in a test's only run.
 */
public final class Initialisers {
  private static final List<String> CLASSES = new ArrayList<>();
  private static final Set<Object> MADE = Collections.newSetFromMap(new IdentityHashMap<>());
  private static @Nullable InitialiserView view;
  private static long nextHash;
  private static boolean changedOlder;
  private static long writesBefore;

  private Initialisers() {}

  public static void enter(Strand strand, String className, boolean ofAClass) {
    if (strand.initialisers++ == 0) {
      forget();
      if (strand.execution.learning.isAlone()) {
        writesBefore = strand.execution.heap.digestOfWrites();
      } else if (ofAClass) {
        view = new InitialiserView(strand, className);
      } else {
        strand.execution.swapHeap(strand, true);
      }
    }
    CLASSES.add(className);
    InitialiserCycles.enter(className);
    nextHash = Raw.mix(className.hashCode());
  }

  public static void leave(Strand strand) {
    Class<?> finished = InitialiserCycles.leave();
    if (view != null && finished != null) {
      view.finished(finished);
    }
    if (--strand.initialisers > 0) {
      return;
    }
    Execution execution = strand.execution;
    if (!execution.learning.isAlone()) {
      if (view != null) {
        changedOlder |= view.close(MADE);
      } else {
        execution.swapHeap(strand, false);
      }
      if (changedOlder) {
        execution.learning.restartSoon();
      }
    } else if (changedOlder && execution.heap.digestOfWrites() != writesBefore) {
      // It has built on the test's writes, so undoing those would undo its own.
      execution.heap.keepWrites();
    }
    forget();
  }

  /** What ran only once, in an earlier exploration of the same test, bears on this one too. */
  public static void inherit(Execution earlier, Execution execution) {
    InitialiserReads.inherit(earlier, execution);
    InitialiserWrites.inherit(earlier, execution);
    execution.residue.inherit(earlier.residue);
  }

  public static void made(Object object) {
    IdentityStamp.stamp(object, nextHash++);
    MADE.add(object);
  }

  /**
   * Notes an access to an object, or to a static field of a class.
   *
   * @param site null if it is made through a handle or in bulk
   */
  public static void access(
      @Nullable Object base, long offset, boolean write, @Nullable AccessSite site) {
    if ((write || view != null)
        && !(base instanceof Class<?> owner && CLASSES.contains(owner.getName()))
        && !MADE.contains(base)) {
      changedOlder |= write;
      if (view != null && base != null) {
        view.access(base, offset, write, site);
      }
    }
  }

  /**
   * The JDK's objects lock only themselves, and call nothing meanwhile that could wait for a class.
   */
  public static void locks(Object monitor) {
    Class<?> type = monitor.getClass();
    if (!MADE.contains(monitor)
        && (type == Object.class || type == Class.class || !Frames.isJdk(type))) {
      InitialiserCycles.needMonitor(monitor);
    }
  }

  private static void forget() {
    CLASSES.clear();
    InitialiserCycles.forgetRunning();
    if (!MADE.isEmpty()) {
      MADE.clear();
    }
    view = null;
    changedOlder = false;
  }
}
