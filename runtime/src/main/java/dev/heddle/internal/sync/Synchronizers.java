package dev.heddle.internal.sync;

import dev.heddle.internal.access.Outsiders;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.heap.Layout;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Learning;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Waits;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Finds the model of one of the JDK's locks, latches or semaphores, through the queued synchronizer
 * inside it. The models have no queue. Where the program could tell, the real code runs instead.
 */
public final class Synchronizers {
  private Synchronizers() {}

  /** The object in a field of one of the JDK's classes. */
  public static @Nullable Object peek(Object object, String field) {
    return Raw.UNSAFE.getReference(object, Layout.of(object.getClass()).inherited(field).offset);
  }

  /** The synchronizer of a lock, latch, semaphore or condition. */
  public static @Nullable Object inside(Strand strand, Object object) {
    Layout layout = strand.execution.heap.track(object).layout();
    return Raw.UNSAFE.getReference(object, layout.synchronizerOffset());
  }

  /** The cell of a lock's synchronizer, or null if its real code is to run. */
  public static @Nullable Cell lock(Strand strand, @Nullable Object sync) {
    Tracked tracked = modelled(strand, sync);
    return tracked == null ? null : strand.execution.cell(tracked, Variable.LOCK);
  }

  /** The cell of a latch's or semaphore's synchronizer, or null if its real code is to run. */
  public static @Nullable Cell counter(Strand strand, @Nullable Object sync) {
    Tracked tracked = modelled(strand, sync);
    if (tracked == null) {
      return null;
    }
    FieldInfo state = tracked.layout().inherited("state");
    return strand.execution.heap.cell(tracked, state.offset, state.width, state);
  }

  /**
   * Called before any call that respects this synchronizer's queue.
   *
   * @param reads whether it is for a read lock, which yields to a queued writer even if unfair
   */
  public static void queueUp(Strand strand, Cell cell, boolean reads, long timeout) {
    boolean fair = isFair(cell);
    if (!fair && !isReadWrite(cell)) {
      return;
    }
    // A call that can give up before those ahead have moved fails for what looks free.
    boolean hasty = timeout <= 0 || (strand.execution.time.anytime && timeout != Waits.FOREVER);
    if (hasty && (fair || reads)) {
      preferReal(strand, cell);
    }
    if (timeout > 0) {
      if (strand.execution.learning.seesStates()) {
        runReal(strand, cell);
      }
      strand.queue = cell;
    }
  }

  static boolean isReadWrite(Cell cell) {
    return cell.object.reference().getClass().getNestHost() == ReentrantReadWriteLock.class;
  }

  public static boolean isFair(Cell cell) {
    return cell.object.reference().getClass().getName().endsWith("$FairSync");
  }

  /** Starts the search again, with this synchronizer's real code. */
  public static void runReal(Strand strand, Cell cell) {
    strand.execution.learning.seeQueue(cell);
    strand.execution.learning.restartNow(strand);
  }

  /** As {@link #runReal}, unless a schedule that was recorded on the model is being replayed. */
  public static void preferReal(Strand strand, Cell cell) {
    if (!strand.execution.learning.lessons.knows(Learning.REPLAY)) {
      runReal(strand, cell);
    }
  }

  /** Gives up if a real thread is among the nodes of a queue. */
  public static void requireNoRealWaiter(Strand strand, @Nullable Object node, String link) {
    for (; node != null; node = peek(node, link)) {
      if (peek(node, "waiter") instanceof Thread waiter) {
        Outsiders.met(strand, waiter.getName(), "waits for a lock or condition that the test uses");
      }
    }
  }

  private static @Nullable Tracked modelled(Strand strand, @Nullable Object sync) {
    if (sync == null || !hasModel(sync.getClass().getNestHost())) {
      return null;
    }
    Execution execution = strand.execution;
    Tracked tracked = execution.heap.track(sync);
    if (!tracked.isFresh() && !execution.learning.seesQueue(tracked)) {
      requireNoRealWaiter(strand, peek(sync, "head"), "next");
      if (peek(sync, "exclusiveOwnerThread") instanceof Thread owner) {
        Outsiders.met(strand, owner.getName(), "holds a lock that the test uses");
      }
      requireNoRealReader(strand, tracked);
    }
    return execution.learning.seesQueue(tracked) ? null : tracked;
  }

  private static void requireNoRealReader(Strand strand, Tracked tracked) {
    Object sync = tracked.reference();
    if (sync.getClass().getNestHost() != ReentrantReadWriteLock.class) {
      return;
    }
    FieldInfo state = tracked.layout().inherited("state");
    if (Raw.bits(sync, state.offset, state.width) != 0) {
      String name = peek(sync, "firstReader") instanceof Thread first ? first.getName() : "unknown";
      Outsiders.met(strand, name, "holds a read lock that the test uses");
    }
  }

  private static boolean hasModel(Class<?> type) {
    return type == ReentrantLock.class
        || type == ReentrantReadWriteLock.class
        || type == CountDownLatch.class
        || type == Semaphore.class;
  }
}
