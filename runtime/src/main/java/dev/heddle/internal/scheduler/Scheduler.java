package dev.heddle.internal.scheduler;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.machine.Buffering;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Trace;
import dev.heddle.internal.machine.graph.Versions;
import dev.heddle.internal.machine.guide.Guide;
import dev.heddle.internal.scheduler.carrier.Carrier;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Frames;
import dev.heddle.internal.scheduler.step.Teardown;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.state.Features;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the threads of one execution after another, one thread at a time. A strand announces its
 * next step, and then itself decides who goes on, so a step without a switch is a plain call.
 */
public final class Scheduler implements State {
  private final Heap heap;
  @Lasting private final Machine machine;
  @Lasting private final Locations locations;
  @Lasting private final Strands strands;
  @Lasting private final VirtualTime time;
  @Lasting private final Limits limits;
  private final Commutativity commutativity;
  private final MergeRules rules;
  private boolean checksCommuting;
  private boolean merges;
  private int families;
  private final Decider decider;
  @Lasting private @Nullable Carrier carrier;
  @Lasting private boolean needsPlatformThreads;
  private @Nullable Ending ending;
  private boolean over;

  /** What the execution comes to however it ends, once it has been discarded. */
  private Ending.@Nullable Kind discardedFor;

  /** It adds its own parts to the features, which reset them. */
  public Scheduler(
      Settings settings,
      Buffering buffering,
      Heap heap,
      Commutativity commutativity,
      MergeRules rules,
      Features features) {
    Trace trace = new Trace();
    this.heap = heap;
    this.commutativity = commutativity;
    this.rules = rules;
    this.strands = features.add(Strands.KEY, new Strands());
    this.locations = new Locations(heap, trace, strands, commutativity);
    this.machine = features.add(new Machine(buffering, locations, trace));
    this.time = features.add(VirtualTime.KEY, new VirtualTime(heap, settings));
    this.limits = features.add(Limits.KEY, new Limits(heap, trace));
    this.decider = new Decider(this, machine, strands);
    strands.makeWith(
        settings.seed(), lineage -> new Strand(lineage, this, settings, heap, locations, features));
  }

  public Machine machine() {
    return machine;
  }

  /** The memory behind the machine's locations. */
  public Versions memory() {
    return locations;
  }

  /** Says what is to happen when no thread can run. */
  public void whenIdle(IdlePolicy policy) {
    decider.whenIdle(policy);
  }

  /** Runs one execution, and leaves its writes in the heap. All features must have been reset. */
  public Ending run(
      Carrier newCarrier, Guide guide, @Nullable Observer observer, Thread main, Runnable task) {
    carrier = newCarrier;
    decider.follow(guide, observer);
    heap.made(main, 1, -1, ~strands.main().lineage.seed);
    start(strands.main(), main, task);
    Strand first = decider.decide();
    if (first != null) {
      newCarrier.run(first);
    }
    decider.settleLastAction();
    return Objects.requireNonNull(ending);
  }

  public Strand spawn(Strand parent, Thread identity, Runnable task) {
    limits.checkSpawn(parent, strands.started().size());
    heap.branch(merges);
    Strand child = strands.childOf(parent);
    start(child, identity, task);
    parent.happensBefore.start(child.happensBefore);
    parent.identify();
    return child;
  }

  /** The index in the trace of the latest event. */
  public int lastEvent() {
    return machine.trace().length() - 1;
  }

  public boolean isObserved() {
    return decider.observer() != null;
  }

  /** Who follows this execution; mostly nobody. */
  public Observer observer() {
    Observer observer = decider.observer();
    return observer == null ? Observer.NONE : observer;
  }

  /** The real stack of a strand that is not running; empty before its first step. */
  public StackTraceElement[] stackOf(Strand strand) {
    return Objects.requireNonNull(carrier).stackOf(strand);
  }

  /** Undoes the execution's writes; a second call redoes them. */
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

  /** Sets a cell because no strand can run. */
  public void takeIdle(Cell cell, long value, String what) {
    machine.takeIdle(locations.of(cell));
    cell.modelValue = value;
    decider.idled(what);
  }

  /** The first ending stands. Each strand that runs after this unwinds at its next hook. */
  public void end(Ending how) {
    if (!over) {
      ending = how;
      over = true;
    }
  }

  /** Whether this execution's states may stand for others. */
  public boolean merges() {
    return merges;
  }

  public boolean isOver() {
    return over;
  }

  /**
   * Makes the execution count for nothing, with {@code RETRY} or {@code RESTART}. It runs on
   * unguided, to show what else it can.
   */
  public void discard(Ending.Kind consequence) {
    if (discardedFor != Ending.Kind.RESTART) {
      discardedFor = consequence;
    }
    runFree();
  }

  public boolean isDiscarded() {
    return discardedFor != null;
  }

  /** What an ending comes to, if the execution was discarded on the way. */
  public Ending unlessDiscarded(Ending how) {
    return discardedFor == null || how.kind() == Ending.Kind.OUT_OF_TIME
        ? how
        : new Ending(discardedFor, "", how.cause());
  }

  /** Lets the execution run on without its guide and its observer. */
  public void runFree() {
    decider.runFree();
  }

  /** Whether a thread once had to be suspended where a continuation cannot be. */
  public boolean needsPlatformThreads() {
    return needsPlatformThreads;
  }

  @Override
  public void reset() {
    ending = null;
    over = false;
    discardedFor = null;
    checksCommuting = commutativity.needsChecks();
    merges = rules.merges();
    families = merges ? rules.indivisibleFamilies() : 0;
    decider.reset();
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.value(over).history(ending).history(discardedFor).reference(decider);
    visitor.history(checksCommuting).history(merges).history(families);
  }

  int step(Strand strand, Verb verb, @Nullable Cell subject) {
    NextStep step = strand.next;
    settle(strand);
    step.verb = verb;
    if (step.subject != subject) {
      step.subject = subject;
    }
    limits.step(strand);
    if (step.solo) {
      if (step.deadline() == Long.MAX_VALUE && !strand.isReady()) {
        quit(strand, Ending.of(Ending.Kind.RESTART));
      }
      return 0;
    }
    if (checksCommuting) {
      commutativity.check(strand);
    }
    if (strand.realLocks() > 0) {
      step.op.preferSameThread();
    }
    observer().announced(strand);
    machine.announce(strand.id);
    Strand chosen = decider.decide();
    if (chosen != strand) {
      transfer(strand, chosen);
    }
    resume(strand);
    return step.option;
  }

  void quit(Strand strand, Ending how) {
    if (!over && strand.next.running) {
      observer().settled(strand);
    }
    end(how);
    if (strand.realLocks() == 0) {
      Objects.requireNonNull(carrier).drop(strand);
    }
    throw Teardown.INSTANCE;
  }

  /** For a strand that has unwound. */
  void abort(Ending how) {
    limits.beat();
    end(how);
  }

  void resume(Strand strand) {
    NextStep step = strand.next;
    if (!step.running) {
      step.running = true;
      strand.stores.show();
    }
    step.count++;
    step.lastTime = time.now();
    if (step.op.drains()) {
      strand.stores.drained();
    }
    if (step.listener != null) {
      step.listener.resumed(strand);
    }
    observer().resumed(strand);
  }

  @Nullable Strand retire(Strand strand) {
    settle(strand);
    machine.retire(strand.id);
    strand.next.running = false;
    if (strand.next.solo) {
      end(Ending.of(Ending.Kind.RESTART));
    }
    return decider.decide();
  }

  private void start(Strand strand, Thread identity, Runnable task) {
    machine.spawn(strand.id);
    strand.reset(identity, task, machine.op(strand.id).clear());
    strand.happensBefore.setMerging(merges);
    strand.call.follow(families);
    machine.announce(strand.id);
    strands.started().add(strand);
  }

  private void settle(Strand strand) {
    strand.stores.settle();
    if (strand.next.listener != null) {
      strand.next.listener.settled(strand);
    }
    observer().settled(strand);
  }

  private void transfer(Strand from, @Nullable Strand to) {
    if (to == null) {
      quit(from, Objects.requireNonNull(ending));
    } else if (from.realLocks() > 0) {
      quit(
          from,
          Ending.gap(
              "Code that is not explored holds a lock while it calls the program"
                  + Frames.here().describe()
                  + ", so other threads cannot be run there."));
    } else {
      from.stores.hide();
      from.next.running = false;
      if (!Objects.requireNonNull(carrier).switchTo(from, to)) {
        needsPlatformThreads = true;
        discard(Ending.Kind.RETRY);
        quit(from, Ending.of(Ending.Kind.RETRY));
      }
      from.unwindIfOver();
    }
  }
}
