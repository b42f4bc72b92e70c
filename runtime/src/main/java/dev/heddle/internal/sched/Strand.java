package dev.heddle.internal.sched;

import dev.heddle.internal.carrier.CarrierThread;
import dev.heddle.internal.carrier.Fiber;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.search.Ints;
import dev.heddle.internal.search.Op;
import org.jspecify.annotations.Nullable;

/**
 * A managed thread: the program's {@link Thread} object, on a fiber. It is reused by executions.
 */
public final class Strand extends Fiber implements AutoCloseable {
  /** Hooks act. */
  public static final int EXPLORED = 0;

  /** Hooks do nothing, until a method of the program is called back. */
  public static final int OPAQUE = 1;

  /** Hooks do nothing. */
  public static final int SEALED = 2;

  /** A class initialiser of the program is running. Hooks only note what it writes. */
  public static final int INITIALISING = 3;

  public final Execution execution;
  public final Lineage lineage;
  public final int id;
  public final Knowledge knowledge;
  public final Journal journal = new Journal();
  public final Poll poll = new Poll();
  public final OpaqueStack opaque = new OpaqueStack();
  public final Probe probe = new Probe();
  public final SparedParks sparedParks = new SparedParks();

  public int mode;

  /** Real locks that opaque code holds on this stack. No other strand may run meanwhile. */
  public int realLocks;

  /** What is really locked in place of each monitor. */
  public Object standIn = new Object();

  /** The object of its own that it touched last. It may be stale, so it is only ever a guess. */
  public Tracked lastOwn = Heap.NOBODY;

  public int objectsMade;

  /** The serial of the newest of them whose hash the program has asked for, or -1. */
  public int newestHashed;

  public int stringsGot;
  public int threadsMade;
  public int threadsNamed;

  /** Counts effects that no cell shows, so that a loop which has them is no wait. */
  public int progress;

  /** Counts the waits during which time has passed. */
  public int sleeps;

  /** Under {@code ANYTIME}, the timeouts that have ended and that the clock does not show yet. */
  public long owedTime;

  /** When its test's time is up, and it is interrupted. Time never jumps for this alone. */
  public long alarm;

  /** Set by a repair that puts a fence after its last store. */
  public boolean owesFence;

  /** Set just before an atomic addition whose result is dropped. */
  public boolean addsBlindly;

  /** Set during a weak compare-and-set that is to fail for no reason. */
  public boolean failsSpuriously;

  /** Set just before the JDK parks, which it does in a loop that needs no earlier permit. */
  public boolean parksGuarded;

  /** On graphs, the locations of its plain stores that no final field covers yet. */
  public final Ints looseStores = new Ints();

  public int initialisers;
  public int turns;
  public int threadLocalChanges;
  public int spuriousWakeups;
  public int spuriousFailures;
  public int outputs;
  public int hiddenAccesses;
  public int clockReads;
  public int clockReadsInARow;
  public int clockLastRead;
  public int clockPauses;
  public int lastProgramSite;
  public @Nullable Object fieldHandle;

  /** The read-write lock that it last took for reading, while {@link #readHolds} is positive. */
  public @Nullable Cell readLock;

  public int readHolds;

  // The step that it has announced.
  public Verb verb = Verb.BEGIN;
  public @Nullable Cell subject;
  public long deadline;

  /** The lock that it waits for, if the order of waiting threads could show. */
  public @Nullable Cell queue;

  /** What it last parked for. */
  public @Nullable Object blocker;

  /** The loop that it is blocked in. */
  public @Nullable Turn spin;

  final OwnStores stores = new OwnStores();
  Op op = new Op();
  int option;
  int children;
  public int steps;
  long lastStepTime;
  int helpedAtStep;
  public boolean undrained;
  boolean ended;
  private Thread thread = Thread.currentThread();
  private @Nullable Tracked self;
  private Runnable task = () -> {};
  private long draws;

  Strand(Execution execution, Lineage lineage) {
    this.execution = execution;
    this.lineage = lineage;
    this.id = lineage.number;
    this.knowledge = new Knowledge(id);
  }

  /** The strand that is calling, whatever its mode. */
  public static @Nullable Strand current() {
    return Thread.currentThread() instanceof CarrierThread carrier ? (Strand) carrier.fiber : null;
  }

  /** Seals and returns the calling strand if it runs explored code. Closing it unseals it. */
  public static @Nullable Strand enter() {
    Strand strand = current();
    if (strand == null || strand.mode != EXPLORED) {
      return null;
    }
    strand.unwindIfOver();
    strand.mode = SEALED;
    return strand;
  }

  @Override
  public void close() {
    mode = EXPLORED;
  }

  public void unwindIfOver() {
    if (execution.isOver()) {
      throw Teardown.INSTANCE;
    }
  }

  public Thread thread() {
    return thread;
  }

  public boolean hasEnded() {
    return ended;
  }

  /** Starts the description of its next step. */
  public Op newOp() {
    if (owedTime > 0) {
      Waits.payTime(this);
    }
    if (owesFence) {
      owesFence = false;
      op.clear().drain().fence();
      execution.step(this, Verb.FENCE, null);
    }
    return op.clear();
  }

  public Op op() {
    return op;
  }

  /** Whether it has buffered a store since it last drained, whether or not that is flushed. */
  public boolean isUndrained() {
    return undrained;
  }

  /** The next of its own repeatable random numbers. */
  public long draw() {
    progress++;
    return Raw.mix(~lineage.seed + draws++);
  }

  public Tracked self() {
    if (self == null) {
      self = execution.heap.track(thread);
    }
    return self;
  }

  public Cell cell(Variable variable) {
    return execution.cell(self(), variable);
  }

  void reset(Thread identity, Runnable newTask, Op newOp) {
    rewind();
    thread = identity;
    task = newTask;
    op = newOp;
    self = null;
    mode = SEALED;
    standIn = new Object();
    realLocks = objectsMade = threadsMade = threadsNamed = children = steps = readHolds = 0;
    stringsGot = clockReads = clockReadsInARow = clockPauses = lastProgramSite = 0;
    sleeps = clockLastRead = initialisers = turns = spuriousWakeups = 0;
    draws = owedTime = lastStepTime = 0;
    spuriousFailures = 0;
    helpedAtStep = newestHashed = -1;
    deadline = alarm = Long.MAX_VALUE;
    verb = Verb.BEGIN;
    subject = queue = readLock = null;
    spin = null;
    failsSpuriously = undrained = ended = owesFence = addsBlindly = parksGuarded = false;
    knowledge.reset();
    journal.reset();
    poll.clear();
    opaque.reset();
    probe.reset();
    sparedParks.clear();
    looseStores.clear();
    stores.clear();
  }

  @Override
  protected @Nullable Fiber run() {
    try {
      execution.resume(this);
      task.run();
      return execution.retire(this);
    } catch (Throwable thrown) {
      mode = SEALED;
      execution.pulse++;
      execution.end(new Ending(Ending.Kind.EXCEPTION, thread.getName(), thrown));
      return null;
    }
  }
}
