package dev.heddle.internal.loop.quiescence;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.primitive.wait.Waiter;
import dev.heddle.internal.primitive.wait.Waits;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.state.PerThread;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/** Finds threads that wait for each other's locks or ends, whether a lock is modelled or real. */
public final class WaitCycles implements State {
  private static final long OWNER =
      Raw.offset(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");

  private static final PerThread<WaitCycles> KEY = PerThread.of(WaitCycles::new);

  private boolean inOne;

  private WaitCycles() {}

  /** Whether the execution ended with the thread in a cycle. */
  public static boolean wasInOne(Strand strand) {
    return strand.own(KEY).inOne;
  }

  public static boolean exist(List<Strand> strands) {
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = strands.get(i);
      for (int hops = 0; strand != null && hops <= strands.size(); hops++) {
        strand = awaitedBy(strand);
      }
      if (strand != null) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void reset() {
    inOne = false;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.history(inOne);
  }

  /** For an execution that is about to end, and so to lose its waits. */
  static void markMembers(List<Strand> strands) {
    for (Strand strand : strands) {
      Strand awaited = awaitedBy(strand);
      for (int hops = 0; awaited != null && awaited != strand && hops < strands.size(); hops++) {
        awaited = awaitedBy(awaited);
      }
      strand.own(KEY).inOne = awaited == strand;
    }
  }

  private static @Nullable Strand awaitedBy(Strand strand) {
    Cell subject = strand.next.subject();
    if (strand.hasEnded()
        || subject == null
        || strand.next.deadline() != Waits.FOREVER
        || strand.isReady()) {
      return null;
    } else if (strand.next.verb() == Verb.PARK) {
      return realOwner(strand);
    }
    boolean needsHolder = strand.next.verb() == Verb.LOCK || strand.next.verb() == Verb.JOIN;
    return needsHolder && subject.holder != 0 ? Strands.of(strand).get(subject.holder) : null;
  }

  /** A thread that was signalled waits for the lock, though it still names the condition. */
  private static @Nullable Strand realOwner(Strand strand) {
    Object lock = Waiter.of(strand).blocker();
    if (lock instanceof AbstractQueuedSynchronizer.ConditionObject
        || lock instanceof AbstractQueuedLongSynchronizer.ConditionObject) {
      lock = Raw.UNSAFE.getReference(lock, Layout.of(lock.getClass()).synchronizerOffset());
    }
    boolean queued =
        lock instanceof AbstractQueuedSynchronizer narrow
            ? narrow.isQueued(strand.thread())
            : lock instanceof AbstractQueuedLongSynchronizer wide && wide.isQueued(strand.thread());
    Object owner = queued ? Raw.UNSAFE.getReference(lock, OWNER) : null;
    for (Strand other : Strands.of(strand).started()) {
      if (other.thread() == owner) {
        return other;
      }
    }
    return null;
  }
}
