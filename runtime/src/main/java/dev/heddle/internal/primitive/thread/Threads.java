package dev.heddle.internal.primitive.thread;

import dev.heddle.internal.caveat.Outsiders;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.primitive.access.Order;
import dev.heddle.internal.primitive.access.VisibleAccesses;
import dev.heddle.internal.primitive.lock.ThreadStates;
import dev.heddle.internal.primitive.wait.HeldLocks;
import dev.heddle.internal.primitive.wait.Interrupts;
import dev.heddle.internal.primitive.wait.Waits;
import dev.heddle.internal.refinement.RealCode;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Variable;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.state.Lasting;
import org.jspecify.annotations.Nullable;

/** A managed thread's life. Its {@link Thread} object is never really started. */
public final class Threads {
  static final long NEW = 0;
  static final long ALIVE = 1;
  public static final long ENDED = 2;

  @Lasting private static final Thread.State[] STATES = Thread.State.values();

  private Threads() {}

  /** Whether the thread was really started, before the exploration or by opaque code. */
  public static boolean isReal(Strand strand, Thread thread) {
    return life(strand, thread).modelValue == NEW && RealThreads.wasStarted(thread);
  }

  /** Gives up if the thread is real and alive, since what is done to it here cannot be undone. */
  public static void requireManaged(Strand strand, Thread thread, String verb) {
    if (isReal(strand, thread) && thread.isAlive()) {
      Outsiders.met(strand, thread.getName(), "the test " + verb + " it");
    }
  }

  private static void requireStarted(Strand strand, Thread thread) {
    Cell life = life(strand, thread);
    VisibleAccesses.read(strand, life, Order.OPAQUE);
    if (life.modelValue == NEW && !isReal(strand, thread)) {
      throw new IllegalThreadStateException("Thread not started");
    }
  }

  public static void start(Strand strand, Thread thread, Runnable task) {
    Cell life = life(strand, thread);
    Cell monitor = ThreadMonitors.lock(strand, life.object);
    strand.newOp().spawn().writeIf(strand.location(life), NEW, NEW);
    LiveThreads.announceChange(strand);
    strand.step(Verb.START, life);
    if (life.modelValue != NEW || isReal(strand, thread)) {
      ThreadMonitors.unlock(strand, monitor);
      throw new IllegalThreadStateException();
    }
    life.modelValue = ALIVE;
    LiveThreads.change(strand);
    life.model = strand;
    // Where states are merged, what one path knows must decide nothing.
    life.holds = strand.scheduler().merges() ? Integer.MAX_VALUE : strand.happensBefore.epoch();
    Activity.of(strand).noteEffect();
    life.holder = strand.scheduler().spawn(strand, thread, task).id;
    ThreadMonitors.unlock(strand, monitor);
  }

  /** Whether the thread's start happens before the strand's next action. */
  static boolean isKnownStarted(Strand strand, Cell life) {
    return life.model instanceof Strand starter
        ? strand.happensBefore.clock.get(starter.id) >= life.holds
        : life.object == Strands.of(strand).main().self();
  }

  /** Joins for a {@link java.time.Duration}, and returns whether the thread has ended. */
  public static boolean joinFor(Strand strand, Thread thread, long nanos)
      throws InterruptedException {
    requireStarted(strand, thread);
    // Only a join that has to wait needs the monitor, or looks at the interrupt flag.
    boolean inside = ThreadMonitors.joinsInside(strand, life(strand, thread).object);
    if ((nanos <= 0 || inside) && !isAlive(strand, thread)) {
      return true;
    }
    return nanos > 0 && join(strand, thread, Waits.timed(nanos));
  }

  /** Returns false if the time was up. */
  public static boolean join(Strand strand, Thread thread, long timeout)
      throws InterruptedException {
    requireManaged(strand, thread, "waits for");
    RealCode.lookAt(strand, thread);
    Cell life = life(strand, thread);
    if (ThreadMonitors.joinsInside(strand, life.object)) {
      return ThreadMonitors.join(strand, life.object, timeout);
    }
    strand.newOp().untilChanged(strand.location(life), ALIVE);
    int reasons = Waits.await(strand, Verb.JOIN, life, true, timeout);
    if ((reasons & Waits.READY) == 0) {
      Interrupts.check(strand, reasons);
      return false;
    }
    strand.happensBefore.acquire(life);
    return true;
  }

  /** Joins a thread that is Heddle's own, whatever interrupts or timeouts the test has. */
  public static void awaitEnd(Strand strand, Thread thread) {
    Cell life = life(strand, thread);
    strand.newOp().untilChanged(strand.location(life), ALIVE);
    Waits.await(strand, Verb.JOIN, life, false, Waits.FOREVER);
    strand.happensBefore.acquire(life);
  }

  public static boolean isAlive(Strand strand, Thread thread) {
    if (isReal(strand, thread)) {
      boolean alive = thread.isAlive();
      if (alive) {
        Limits.of(strand).notePolled(thread);
      }
      return alive;
    }
    RealCode.lookAt(strand, thread);
    Cell life = life(strand, thread);
    VisibleAccesses.read(strand, life, Order.VOLATILE);
    return life.modelValue == ALIVE;
  }

  public static Thread.State state(Strand strand, Thread thread) {
    Cell life = life(strand, thread);
    RealCode.lookAt(strand, thread);
    Cell status = Variable.STATUS.of(strand.heap, life.object);
    strand.newOp().read(strand.location(life)).read(strand.location(status));
    strand.step(Verb.READ, life);
    strand.happensBefore.acquire(life);
    if (life.modelValue != ALIVE) {
      return life.modelValue == NEW ? Thread.State.NEW : Thread.State.TERMINATED;
    }
    if (thread != strand.thread()) {
      Waits.THREAD_STATES.insist(strand);
      ThreadStates.requireSettled(strand, Strands.of(strand).get(life.holder), status);
    }
    return status.modelValue == 0 ? Thread.State.RUNNABLE : STATES[(int) status.modelValue];
  }

  /** What the thread is parked for, or would be in the real code of a modelled wait. */
  public static @Nullable Object blocker(Strand strand, Thread thread) {
    Thread.State state = state(strand, thread);
    boolean waits = state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
    return waits ? Variable.STATUS.of(strand.heap, life(strand, thread).object).model : null;
  }

  /** The last step of every thread. */
  static void end(Strand strand) {
    Cell life = strand.cell(Variable.LIFE);
    HeldLocks.stall(strand);
    Cell monitor = ThreadMonitors.lockOwn(strand);
    strand.newOp().drain().write(strand.location(life));
    LiveThreads.announceChange(strand);
    Cell returned = null;
    if (VirtualTime.of(strand).anytime && strand == Strands.of(strand).main()) {
      returned = Variable.RETURNED.global(strand.heap);
      strand.op().write(strand.location(returned));
    }
    strand.step(Verb.END, null);
    if (returned != null) {
      returned.modelValue = 1;
    }
    life.modelValue = ENDED;
    life.holder = 0;
    strand.happensBefore.release(life);
    LiveThreads.change(strand);
    if (monitor != null) {
      ThreadMonitors.notifyAndUnlock(strand, monitor);
    }
  }

  public static Cell life(Strand strand, Thread thread) {
    Tracked tracked = strand.heap.track(thread);
    return Variable.LIFE.of(strand.heap, tracked);
  }
}
