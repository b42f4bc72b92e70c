package dev.heddle.internal.hook;

import dev.heddle.internal.access.Initialisers;
import dev.heddle.internal.access.OpaqueCalls;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Gate;
import dev.heddle.internal.sched.Strand;

/**
 * Called on entering and leaving methods that change what hooks do. Entering returns a token for
 * leaving, which is 0 if nothing changed.
 */
public final class RegionHooks {
  /** A region that calls back into the program. */
  public static final int OPAQUE = 0;

  /** As opaque, and it changes state that no hook sees, so a loop that calls it is no wait. */
  public static final int EXTERNAL = 1;

  /** As opaque, and it prints. */
  public static final int OUTPUT = 2;

  /** A region from which nothing is explored. */
  public static final int SEALED = 3;

  /** Added to the others if the method takes a real monitor. */
  public static final int LOCKING = 4;

  private static final int MODE_SHIFT = 1;
  private static final int LOCKED_BIT = 1 << 3;
  private static final int GATE_WAS_OPEN = 1 << 4;
  private static final int WAS_WATCHFUL = 1 << 5;

  /** In a token: the region is a call that is on the strand's opaque stack. */
  static final int CALL = 1 << 6;

  private static final int LOCKS_SHIFT = 7;

  private RegionHooks() {}

  /** Whether the caller is a managed thread in explored code. */
  public static boolean isExplored() {
    Strand strand = Strand.current();
    return strand != null && strand.mode == Strand.EXPLORED;
  }

  public static boolean isManaged() {
    return Strand.current() != null;
  }

  public static int enterRegion(int flags) {
    Strand strand = Strand.current();
    if (strand == null || (strand.mode == Strand.SEALED && (flags & ~LOCKING) != SEALED)) {
      return 0;
    }
    int kind = flags & ~LOCKING;
    if (strand.mode == Strand.EXPLORED && kind != SEALED) {
      strand.unwindIfOver();
      strand.outputs += kind == OUTPUT ? 1 : 0;
      strand.progress += kind == EXTERNAL || flags == (OPAQUE | LOCKING) ? 1 : 0;
    }
    boolean seals = kind == SEALED || strand.mode == Strand.INITIALISING;
    int token = change(strand, seals ? Strand.SEALED : Strand.OPAQUE);
    strand.opaque.watchful = false;
    if (kind == SEALED) {
      Gate.shutFor(strand);
    }
    if ((flags & LOCKING) != 0) {
      strand.realLocks++;
      token |= LOCKED_BIT;
    }
    return token;
  }

  public static int enterProgram() {
    Strand strand = Strand.current();
    return strand != null && strand.mode == Strand.OPAQUE ? change(strand, Strand.EXPLORED) : 0;
  }

  /** For a class loader's method: what it does is not the program's work. */
  public static int enterLoading(Object loader) {
    return loader instanceof ClassLoader ? enterRegion(SEALED) : 0;
  }

  /** For a method that an earlier rule would have given a region. */
  public static int enterNothing() {
    return 0;
  }

  /** As {@link #leaveQuietly}, and an opaque call that goes on from here may take a step. */
  public static void leaveRegion(int token) {
    Strand strand = token == 0 ? null : Strand.current();
    if (strand != null) {
      boolean explored = strand.mode == Strand.EXPLORED;
      leaveQuietly(token);
      if (explored
          && strand.mode == Strand.OPAQUE
          && strand.opaque.watchful
          && !strand.execution.isOver()) {
        strand.mode = Strand.SEALED;
        try {
          OpaqueCalls.resume(strand);
        } finally {
          strand.mode = Strand.OPAQUE;
        }
      }
    }
  }

  public static void leaveQuietly(int token) {
    Strand strand = token == 0 ? null : Strand.current();
    if (strand != null) {
      if ((token & CALL) != 0) {
        strand.mode = Strand.SEALED;
        OpaqueCalls.leave(strand);
      }
      strand.mode = token >> MODE_SHIFT & 3;
      strand.opaque.watchful = (token & WAS_WATCHFUL) != 0;
      if ((token & GATE_WAS_OPEN) != 0) {
        Gate.open();
      } else {
        Gate.shutFor(strand);
      }
      if (strand.mode == Strand.EXPLORED) {
        strand.realLocks = token >> LOCKS_SHIFT;
      } else if ((token & LOCKED_BIT) != 0) {
        strand.realLocks--;
      }
    }
  }

  public static int enterInitialiser(String className) {
    return enterLasting(className, true);
  }

  /** For a class's initialiser, or other code whose result outlasts the execution. */
  static int enterLasting(String className, boolean ofAClass) {
    Strand strand = Strand.current();
    if (strand == null) {
      return 0;
    }
    int token = change(strand, Strand.SEALED);
    Initialisers.enter(strand, className, ofAClass);
    strand.mode = Strand.INITIALISING;
    Gate.open();
    return token;
  }

  /** What a lasting {@link ClassValue} computes is kept, just as a class's statics are. */
  public static int enterComputation(Object computer, Class<?> type) {
    Strand strand = Strand.current();
    if (strand == null || strand.mode != Strand.OPAQUE || !(computer instanceof ClassValue)) {
      return 0;
    }
    Tracked tracked = strand.execution.heap.find(computer);
    return tracked != null && tracked.isFresh()
        ? 0
        : enterLasting(type.getName().concat("*"), false);
  }

  public static void leaveInitialiser(int token) {
    Strand strand = token == 0 ? null : Strand.current();
    if (strand != null) {
      strand.mode = Strand.SEALED;
      Initialisers.leave(strand);
      leaveRegion(token);
    }
  }

  /** At the start of a method whose accesses could not be hooked; the site says which and why. */
  public static void unhooked(int site) {
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        strand.execution.gaps.add((String) Sites.get(site));
      }
    }
  }

  /** Counts the real locks that opaque code takes through explored classes. */
  static void realLock(int change) {
    Strand strand = Strand.current();
    if (strand != null && strand.mode == Strand.OPAQUE) {
      strand.realLocks = Math.max(0, strand.realLocks + change);
    }
  }

  private static int change(Strand strand, int mode) {
    int token = 1 | strand.mode << MODE_SHIFT | strand.realLocks << LOCKS_SHIFT;
    token |= strand.opaque.watchful ? WAS_WATCHFUL : 0;
    strand.mode = mode;
    return Gate.isOpen() ? token | GATE_WAS_OPEN : token;
  }
}
