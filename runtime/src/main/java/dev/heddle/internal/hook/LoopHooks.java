package dev.heddle.internal.hook;

import dev.heddle.internal.access.Loops;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Turn;
import org.jspecify.annotations.Nullable;

/**
 * Called at the head of every loop: a digest is made of its locals, and then the turn is judged.
 */
public final class LoopHooks {
  private LoopHooks() {}

  public static long digest(long digest, long bits) {
    return Raw.mix(digest + bits) + 1;
  }

  public static long digestReference(long digest, @Nullable Object reference) {
    return RegionHooks.isExplored() ? digest(digest, System.identityHashCode(reference)) : 0;
  }

  /** For a loop with state that cannot be digested. */
  public static long digestUnknown(long digest) {
    Strand strand = Strand.current();
    return strand == null ? digest : digest(digest, strand.turns);
  }

  public static @Nullable Object loopTurn(long digest, @Nullable Object last, int site) {
    try (Strand strand = Strand.enter()) {
      return strand == null ? null : Loops.turn(strand, digest, (Turn) last, site);
    }
  }

  /** Before a thread-local variable is set or removed. */
  public static void changeThreadLocal() {
    Strand strand = Strand.current();
    if (strand != null) {
      strand.threadLocalChanges++;
    }
  }

  /** A new object has a new hash, so the next turn of a loop that takes one may go another way. */
  public static void takeHash(@Nullable Object object) {
    try (Strand strand = Strand.enter()) {
      Tracked tracked =
          strand == null || object == null ? null : strand.execution.heap.find(object);
      if (strand != null && tracked != null && tracked.maker == strand.id) {
        strand.newestHashed = Math.max(strand.newestHashed, tracked.serial);
      }
    }
  }
}
