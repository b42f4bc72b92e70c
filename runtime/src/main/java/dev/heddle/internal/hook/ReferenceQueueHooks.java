package dev.heddle.internal.hook;

import dev.heddle.internal.access.Footprint;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import dev.heddle.internal.sync.Interrupts;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/** Reference queues hold what the program enqueues. The collector's work is not explored. */
public final class ReferenceQueueHooks {
  private static final long HEAD = Raw.offset(ReferenceQueue.class, "head");

  private ReferenceQueueHooks() {}

  public static @Nullable Reference<?> pollReference(ReferenceQueue<?> queue) {
    try (Strand strand = Hooks.claim()) {
      return poll(strand, queue);
    }
  }

  public static @Nullable Reference<?> awaitReference(ReferenceQueue<?> queue)
      throws InterruptedException {
    return awaitReferenceFor(queue, 0);
  }

  public static @Nullable Reference<?> awaitReferenceFor(ReferenceQueue<?> queue, long millis)
      throws InterruptedException {
    try (Strand strand = Hooks.claim()) {
      Execution execution = strand.execution;
      long timeout = millis == 0 ? Waits.FOREVER : Waits.timed(Hooks.nanos(millis, 0));
      Tracked tracked = execution.heap.track(queue);
      Watch state = tracked.layout().state;
      execution.learning.reveal(state);
      Cell cell = execution.heap.cell(tracked, Cell.STATE, Long.BYTES, state);
      Reference<?> reference = poll(strand, queue);
      for (boolean changed = true; reference == null && changed; reference = poll(strand, queue)) {
        long seen = cell.modelValue;
        strand.newOp().untilChanged(execution.location(cell), seen);
        int reasons = Waits.await(strand, Verb.AWAIT, cell, true, timeout);
        if ((reasons & Waits.INTERRUPTED) != 0 && Interrupts.getAndClear(strand)) {
          throw new InterruptedException();
        }
        changed = reasons != 0;
      }
      return reference;
    }
  }

  /** What the collector queued for an older object would be taken by one execution only. */
  private static @Nullable Reference<?> poll(Strand strand, ReferenceQueue<?> queue) {
    Tracked tracked = strand.execution.heap.find(queue);
    if (tracked == null || !tracked.isFresh()) {
      return null;
    }
    Footprint.ofState(strand, queue, false);
    if (Raw.UNSAFE.getReferenceVolatile(queue, HEAD) == null) {
      return null;
    }
    Footprint.ofState(strand, queue, true);
    return queue.poll();
  }
}
