package dev.heddle.internal.sched;

import dev.heddle.internal.carrier.Carrier;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.graph.GraphViews;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.VectorClock;
import dev.heddle.internal.model.Axioms;
import dev.heddle.internal.search.Guide;
import dev.heddle.internal.search.Machine;
import dev.heddle.internal.search.Op;
import dev.heddle.internal.search.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler of one execution after another. A strand announces its next step, and then itself
 * decides who goes on, so a step without a switch is a plain call.
 */
public final class Execution {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 10;

  public final Settings settings;
  public final Heap heap = new Heap();
  public final Machine machine;
  public final Strands strands;
  public final Learning learning;
  public final Time time;
  public final Limits limits = new Limits(this);

  /** Whether equal writes commute, and blind additions. */
  public final boolean commutes;

  /** Null for the chronological search. */
  public final @Nullable GraphViews graphs;

  public final boolean ignoresWriteOrder;
  public final RaceLog races = new RaceLog();
  public final List<String> outcomes = new ArrayList<>();

  /** Grows while the program does anything that is hooked. */
  public long pulse;

  /** Why no proof can come of this exploration, though it goes on. */
  public final Set<String> gaps = new LinkedHashSet<>();

  public final Assumptions assumptions = new Assumptions();
  public final Residue residue = new Residue(this);

  /** An object for each file that the current execution has named. */
  public final Map<String, Object> files = new HashMap<>();

  public final Flickers flickers = new Flickers(this);
  public final PolledCells polled = new PolledCells(this);

  /** The exploration's own copies of objects that the JDK keeps in static fields. */
  public final Map<String, Object> substitutes = new HashMap<>();

  /** Whether the scenario is a program's main, which is over only when its other threads are. */
  public boolean awaitsNonDaemons;

  /** Whether {@code System.exit} ended the execution. */
  public boolean exited;

  public @Nullable Repairs repairs;
  public volatile boolean outOfTime;

  /** Set by a thread outside the exploration, which has touched its objects. */
  public volatile @Nullable Intrusion intrusion;

  @Nullable Observer observer;

  private final Locations locations = new Locations(this, heap);
  private final Decider decider;
  private final Guide freeRun;
  private @Nullable Carrier carrier;
  private @Nullable Ending ending;
  private boolean over;
  private int shown;

  public Execution(Settings settings, List<String> lessons, Time.Origin origin, long seed) {
    this.settings = settings;
    this.machine = new Machine(Models.buffering(settings), locations);
    Axioms axioms = Models.axioms(settings);
    this.graphs = axioms == null ? null : new GraphViews(machine, axioms, locations);
    if (graphs != null) {
      machine.use(graphs);
    }
    this.ignoresWriteOrder =
        settings.equivalence() == Settings.Equivalence.READS_FROM && !settings.requireRobust();
    this.strands = new Strands(this, seed);
    this.learning = new Learning(this, lessons);
    this.time = new Time(this, origin);
    this.commutes =
        settings.reduce()
            && graphs == null
            && !settings.requireRobust()
            && settings.preemptionBound() == Integer.MAX_VALUE;
    this.freeRun = new Script(machine);
    this.decider = new Decider(this, machine, freeRun);
  }

  /** Runs one execution, and leaves its writes in the heap. */
  public Ending run(
      Carrier newCarrier,
      Guide newGuide,
      @Nullable Observer newObserver,
      Thread main,
      Runnable task) {
    carrier = newCarrier;
    decider.guide = newGuide;
    observer = newObserver;
    ending = null;
    over = false;
    exited = false;
    shown = 0;
    limits.reset();
    pulse++;
    heap.clear();
    machine.reset();
    strands.clear();
    learning.reset();
    time.reset();
    races.clear();
    outcomes.clear();
    flickers.clear();
    residue.reset();
    if (!files.isEmpty()) {
      files.clear();
    }
    polled.clear();
    heap.made(main, 1, -1, ~strands.main().lineage.seed);
    strands.start(null, main, task);
    Strand first = decider.decide();
    if (first != null) {
      newCarrier.run(first);
    }
    decider.settleLastAction();
    flickers.review(Objects.requireNonNull(ending));
    Ending result = learning.overrule(ending);
    if (result.kind() == Ending.Kind.COMPLETE) {
      polled.review();
    }
    if (settings.requireRobust() && result.kind() == Ending.Kind.COMPLETE && machine.isBeyondSc()) {
      result = Ending.of(Ending.Kind.NOT_ROBUST);
    }
    return intrusion == null ? result : Ending.gap(intrusion.reason());
  }

  /**
   * Announces the strand's operation, and returns when it is to be carried out.
   *
   * @return the alternative to take, if the operation is a choice
   */
  public int step(Strand strand, Verb verb, @Nullable Cell subject) {
    settle(strand);
    strand.verb = verb;
    if (strand.subject != subject) {
      strand.subject = subject;
    }
    if ((++pulse & STEPS_BETWEEN_CHECKS - 1) == 0) {
      limits.check(strand);
    }
    strand.addsBlindly = false;
    if (learning.isOnTrial()) {
      learning.stepOnTrial(strand);
      return 0;
    }
    if (commutes || ignoresWriteOrder) {
      locations.checkCommuting(strand);
    }
    if (strand.realLocks > 0) {
      strand.op.cling();
    }
    if (observer != null) {
      observer.announced(strand);
    }
    machine.announce(strand.id);
    Strand next = decider.decide();
    if (next != strand) {
      transfer(strand, next);
    }
    resume(strand);
    return strand.option;
  }

  public Strand spawn(Strand parent, Thread identity, Runnable task) {
    limits.checkSpawn(parent);
    heap.branched = true;
    parent.progress++;
    Strand child = strands.start(parent, identity, task);
    parent.knowledge.write(child.knowledge.clock, true);
    return child;
  }

  /** Ends the execution from within a strand. It does not return. */
  public void quit(Strand strand, Ending how) {
    if (!over && observer != null && shown == strand.id) {
      observer.settled(strand);
    }
    end(how);
    if (strand.realLocks == 0) {
      Objects.requireNonNull(carrier).drop(strand);
    }
    throw Teardown.INSTANCE;
  }

  /** The first ending stands. Each strand that runs after this unwinds at its next hook. */
  public void end(Ending how) {
    if (!over) {
      ending = how;
      over = true;
    }
  }

  /** The real stack of a strand that is not running; empty before its first step. */
  public StackTraceElement[] stackOf(Strand strand) {
    return Objects.requireNonNull(carrier).stackOf(strand);
  }

  public boolean isOver() {
    return over;
  }

  public boolean buffersStores() {
    return machine.buffersStores() && !learning.isOnTrial();
  }

  /** Whether all of a thread's stores share one buffer of bounded size. */
  public boolean hasBoundedQueues() {
    return settings.bufferBound() != Integer.MAX_VALUE
        && settings.memoryModel() == Settings.Model.TSO
        && buffersStores();
  }

  /** Takes in the store that the strand's last step announced, and returns its release clock. */
  public VectorClock buffer(Strand strand, Cell cell) {
    strand.undrained = true;
    return strand.stores.add(cell, machine.lastStore(strand.id));
  }

  /** Makes the heap look as it did before the execution, or, the second time, as it did before. */
  public void swapHeap(Strand strand, boolean away) {
    if (away) {
      settle(strand);
      strand.stores.hide();
    }
    heap.swap();
    if (!away) {
      strand.stores.show();
    }
  }

  /** Orders a constructor's stores before any that could publish its object. */
  public void freeze(Strand strand, Object object) {
    machine.barrier(strand.id);
    if (observer != null) {
      observer.froze(object);
    }
  }

  public void returned(Strand strand, int call, @Nullable Object value) {
    if (observer != null) {
      observer.returned(strand, call, value);
    }
  }

  void timedOut(Strand strand, long nanos) {
    if (observer != null) {
      observer.timedOut(strand, nanos);
    }
  }

  public int location(Cell cell) {
    return locations.of(cell);
  }

  public Cell cellAt(int location) {
    return locations.cell(location);
  }

  public Cell cell(Tracked object, Variable variable) {
    return heap.modelCell(object, variable.ordinal());
  }

  /** A variable of the execution as a whole. */
  public Cell cell(Variable variable) {
    return cell(heap.track(Execution.class), variable);
  }

  public boolean isReady(Op op) {
    return op.isReady(locations);
  }

  /** Lets the execution run on unguided, to learn what else it can. */
  public void runFree() {
    decider.guide = freeRun;
    observer = null;
  }

  boolean mustStop() {
    return (outOfTime && (observer == null || !observer.mustFinish())) || intrusion != null;
  }

  boolean isShown(int thread) {
    return thread == shown;
  }

  /** Sets a cell because no strand can run. */
  void takeIdle(Cell cell, long value, String what) {
    machine.takeIdle(location(cell));
    cell.modelValue = value;
    machine.settle();
    if (observer != null) {
      observer.idled(what);
    }
    decider.guide.taken();
  }

  void resume(Strand strand) {
    if (shown != strand.id) {
      shown = strand.id;
      strand.stores.show();
    }
    Op op = strand.op;
    strand.steps++;
    strand.lastStepTime = time.now();
    strand.undrained &= !op.drains();
    if (strand.journal.isWanted() && strand.verb != Verb.SPIN) {
      strand.journal.addStep(strand);
    }
    if (observer != null) {
      observer.resumed(strand);
    }
  }

  @Nullable Strand retire(Strand strand) {
    settle(strand);
    strand.ended = true;
    machine.retire(strand.id);
    shown = 0;
    if (learning.isOnTrial()) {
      end(Ending.of(Ending.Kind.RESTART));
    }
    return decider.decide();
  }

  private void settle(Strand strand) {
    strand.stores.settle();
    strand.journal.settle(heap);
    if (observer != null) {
      observer.settled(strand);
    }
  }

  private void transfer(Strand from, @Nullable Strand to) {
    if (to == null) {
      quit(from, Objects.requireNonNull(ending));
    } else if (from.realLocks > 0) {
      quit(
          from,
          Ending.gap(
              "Code that is not explored holds a lock while it calls the program"
                  + Frames.here().describe()
                  + ", so other threads cannot be run there."));
    } else {
      from.stores.hide();
      shown = 0;
      if (!Objects.requireNonNull(carrier).switchTo(from, to)) {
        learning.needsPlatformThreads();
        quit(from, Ending.of(Ending.Kind.RETRY));
      }
      from.unwindIfOver();
    }
  }
}
