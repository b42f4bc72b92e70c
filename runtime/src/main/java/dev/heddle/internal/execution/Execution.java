package dev.heddle.internal.execution;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.caveat.Gaps;
import dev.heddle.internal.caveat.PathDependence;
import dev.heddle.internal.caveat.Residue;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.linearizability.Checks;
import dev.heddle.internal.loop.LoopTrial;
import dev.heddle.internal.loop.PolledCells;
import dev.heddle.internal.loop.TransientWrites;
import dev.heddle.internal.loop.quiescence.Quiescence;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.analysis.Cycles;
import dev.heddle.internal.machine.graph.GraphViews;
import dev.heddle.internal.machine.guide.Guide;
import dev.heddle.internal.machine.model.Axioms;
import dev.heddle.internal.primitive.access.MemoryRules;
import dev.heddle.internal.primitive.access.RaceLog;
import dev.heddle.internal.primitive.access.Repairs;
import dev.heddle.internal.primitive.allocation.SharedEarly;
import dev.heddle.internal.primitive.environment.Observations;
import dev.heddle.internal.primitive.environment.ProgramChoices;
import dev.heddle.internal.primitive.environment.Substitutes;
import dev.heddle.internal.primitive.initialiser.InitialiserReads;
import dev.heddle.internal.primitive.initialiser.InitialiserWrites;
import dev.heddle.internal.primitive.lock.RealHolders;
import dev.heddle.internal.primitive.lock.RealWaiters;
import dev.heddle.internal.primitive.opaque.OutsideFiles;
import dev.heddle.internal.primitive.wait.LockOrder;
import dev.heddle.internal.primitive.wait.Premises;
import dev.heddle.internal.primitive.wait.Termination;
import dev.heddle.internal.primitive.wait.Waits;
import dev.heddle.internal.refinement.Merges;
import dev.heddle.internal.refinement.OnlyRun;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.refinement.WriteOrders;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Observer;
import dev.heddle.internal.scheduler.Scheduler;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.carrier.Carrier;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Intrusion;
import dev.heddle.internal.state.Features;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the features of one exploration together, and hands each what it uses. A new feature that
 * all threads share is added here.
 */
final class Execution {
  final Features features = new Features();
  final Heap heap = features.add(new Heap());
  final Scheduler scheduler;
  private final Settings settings;
  private final LoopTrial trial;
  private final TransientWrites transientWrites;
  private final PolledCells polled;
  private final WriteOrders writeOrders;

  Execution(
      Settings settings, List<String> known, boolean awaitsNonDaemons, @Nullable Repairs repairs) {
    this.settings = settings;
    Refinements refinements = features.add(Refinements.KEY, new Refinements(known));
    writeOrders = new WriteOrders(settings, refinements);
    boolean spurious =
        settings.timeouts() == Settings.TimeoutMode.ANYTIME || settings.spuriousWakeups() > 0;
    scheduler =
        features.add(
            new Scheduler(
                settings,
                MemoryModels.buffering(settings),
                heap,
                writeOrders,
                new Merges(
                    refinements, () -> spurious || refinements.has(Waits.THREAD_STATES.key())),
                features));
    Machine machine = scheduler.machine();
    Axioms axioms = MemoryModels.axioms(settings);
    if (axioms != null) {
      machine.use(new GraphViews(machine, axioms, scheduler.memory()));
    }
    Strands strands = features.get(Strands.KEY);
    VirtualTime time = features.get(VirtualTime.KEY);

    Gaps gaps = features.add(Gaps.KEY, new Gaps());
    Assumptions assumptions = features.add(Assumptions.KEY, new Assumptions());
    Residue residue = features.add(Residue.KEY, new Residue(gaps, assumptions));
    Termination termination = features.add(Termination.KEY, new Termination(awaitsNonDaemons));
    features.add(PathDependence.KEY, new PathDependence(heap));
    features.add(OnlyRun.KEY, new OnlyRun());
    features.add(SharedEarly.KEY, new SharedEarly());
    features.add(MemoryRules.KEY, new MemoryRules(machine, repairs));
    features.add(RaceLog.KEY, new RaceLog());
    features.add(OutsideFiles.KEY, new OutsideFiles());
    features.add(InitialiserReads.KEY, new InitialiserReads(heap, residue, assumptions));
    features.add(InitialiserWrites.KEY, new InitialiserWrites(heap, residue, assumptions));
    features.add(LockOrder.KEY, new LockOrder());
    features.add(RealHolders.KEY, new RealHolders());
    features.add(RealWaiters.KEY, new RealWaiters());
    features.add(Substitutes.KEY, new Substitutes());
    features.add(Premises.KEY, new Premises());
    features.add(Observations.KEY, new Observations());
    features.add(ProgramChoices.KEY, new ProgramChoices());

    features.add(Checks.KEY, new Checks(features.get(Limits.KEY)::isOutOfTime));
    trial = features.add(LoopTrial.KEY, new LoopTrial(refinements));
    transientWrites =
        features.add(
            TransientWrites.KEY, new TransientWrites(scheduler, machine, refinements, gaps));
    polled =
        features.add(PolledCells.KEY, new PolledCells(machine.trace(), strands, time, assumptions));
    scheduler.whenIdle(new Quiescence(scheduler, strands, time, termination));
  }

  /** Runs one execution, and leaves its writes in the heap. */
  Ending run(
      Carrier carrier, Guide guide, @Nullable Observer observer, Thread main, Runnable task) {
    features.reset();
    Ending ending = scheduler.run(carrier, guide, observer, main, task);
    transientWrites.review(ending);
    if (features.get(RaceLog.KEY).size() > 0 && writeOrders.restoreOrder()) {
      scheduler.discard(Ending.Kind.RESTART);
    }
    Ending result =
        trial.review(ending) ? Ending.of(Ending.Kind.RESTART) : scheduler.unlessDiscarded(ending);
    if (result.kind() == Ending.Kind.ABANDONED && scheduler.merges()) {
      polled.review();
    } else if (result.kind() == Ending.Kind.COMPLETE) {
      features.get(Premises.KEY).noteSuccess();
      polled.review();
      if (settings.requireRobust() && Cycles.isBeyondSc(scheduler.machine())) {
        result = Ending.of(Ending.Kind.NOT_ROBUST);
      }
    }
    Intrusion intrusion = features.get(Limits.KEY).intrusion();
    return intrusion == null ? result : Ending.gap(intrusion.reason());
  }
}
