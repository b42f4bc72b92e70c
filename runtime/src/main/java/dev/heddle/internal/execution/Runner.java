package dev.heddle.internal.execution;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.caveat.Gaps;
import dev.heddle.internal.caveat.Residue;
import dev.heddle.internal.config.ClassPatterns;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.Heap;
import dev.heddle.internal.heap.Survivors;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.linearizability.Checks;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.guide.Guide;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.output.Output;
import dev.heddle.internal.primitive.access.RaceLog;
import dev.heddle.internal.primitive.access.Repairs;
import dev.heddle.internal.primitive.environment.Entrance;
import dev.heddle.internal.primitive.environment.Observations;
import dev.heddle.internal.primitive.environment.ProgramChoices;
import dev.heddle.internal.primitive.thread.RealThreads;
import dev.heddle.internal.primitive.thread.ThreadBodies;
import dev.heddle.internal.primitive.wait.Premises;
import dev.heddle.internal.primitive.wait.Termination;
import dev.heddle.internal.refinement.Merges;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.HookGate;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Observer;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.carrier.Carrier;
import dev.heddle.internal.scheduler.carrier.CarrierThread;
import dev.heddle.internal.scheduler.carrier.ThreadCarrier;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.search.Search;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.statespace.ExpectedLoop;
import dev.heddle.internal.statespace.LoopWatch;
import dev.heddle.internal.statespace.ProgramStates;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the scenario again and again, each time on the heap as it first was. */
public final class Runner {
  /** Set to run on platform threads even where continuations work. */
  private static final String FORCE_THREADS = "dev.heddle.platformThreads";

  /** Random numbers mix in a thread's id. This one is just below those of the threads it makes. */
  private static final long MAIN_ID = 999_999_999;

  private static final long THREAD_ID = Raw.offset(Thread.class, "tid");

  public final Request request;
  public final Settings settings;
  public final Instrumenter agent;

  public final Output output = new Output();

  private final Execution execution;
  private final InheritedFailures inherited;
  private final Hearings hearings;
  private final Survivors survivors = new Survivors();
  private final Runnable scenario;
  private final Thread caller = Thread.currentThread();
  private final String callerName = caller.getName();
  private volatile @Nullable Carrier carrier;
  private volatile boolean running;
  private volatile boolean closed;
  private @Nullable List<String> forgone;
  private boolean keepable;
  private boolean recording;

  /** To be made on the calling thread, which the scenario's thread takes after. */
  public Runner(
      Request request, Instrumenter agent, List<String> refinements, @Nullable Repairs repairs) {
    this.request = request;
    this.settings = request.settings();
    boolean awaitsNonDaemons =
        request.test().kind() == TestId.Kind.MAIN || settings.requireTermination();
    this.execution = new Execution(settings, refinements, awaitsNonDaemons, repairs);
    execution.features.add(Entrance.KEY, new Entrance(request.test().className()));
    this.inherited =
        new InheritedFailures(
            feature(Residue.KEY), feature(ProgramChoices.KEY), gaps(), refinements().replays());
    this.hearings = new Hearings(checks(), machine(), races(), this::isOutOfTime, this::runOnce);
    this.agent = agent;
    if (ClassPatterns.makeOpaque(settings, request.test().className())) {
      throw new IllegalArgumentException(
          "The Heddle option opaque covers "
              + request.test().className()
              + " itself, so nothing would be explored. Narrow it, or add that class to explored.");
    }
    agent.overridePolicy(settings);

    this.scenario = ThreadBodies.scenario(request.body(), RealThreads.ownLocals());
  }

  public Ending run(Guide guide, @Nullable Observer observer) {
    Ending ending = hearings.run(guide, observer);
    return ending.isFailure()
        ? inherited.judge(ending, () -> hearings.run(new Script(machine()), null))
        : ending;
  }

  /**
   * A run on the side. The refinements that it would make are dropped, since they would outdate
   * known schedules.
   */
  public Ending attempt(Guide guide, @Nullable Observer observer) {
    List<String> known = refinements().keys();
    Ending ending = run(guide, observer);
    if (ending.kind() == Ending.Kind.RESTART) {
      forgone = refinements().keys().equals(known) ? forgone : refinements().keys();
      refinements().restore(known);
    }
    return ending;
  }

  /** The refinements that the last {@link #attempt} to make any had, or null. It forgets them. */
  public @Nullable List<String> takeForgone() {
    List<String> keys = forgone;
    forgone = null;
    return keys;
  }

  /** One for each pattern of the options that was of no use, as a mistyped one is. */
  public List<String> warnings() {
    return Stream.concat(settings.explored().stream(), settings.opaque().stream())
        .filter(pattern -> !agent.hasClassFor(pattern))
        .map(
            pattern ->
                "The pattern "
                    + pattern
                    + " matches no class that was loaded. A package needs .* at its end, and a nested class a $.")
        .toList();
  }

  /** A view of the program's states, which knows none yet. */
  public ProgramStates newStates(boolean symmetric) {
    return new ProgramStates(
        execution.scheduler, execution.heap, execution.features, agent.frameLayouts(), symmetric);
  }

  public Refinements refinements() {
    return feature(Refinements.KEY);
  }

  public Strands strands() {
    return feature(Strands.KEY);
  }

  public VirtualTime time() {
    return feature(VirtualTime.KEY);
  }

  public Limits limits() {
    return feature(Limits.KEY);
  }

  public RaceLog races() {
    return feature(RaceLog.KEY);
  }

  public Gaps gaps() {
    return feature(Gaps.KEY);
  }

  public Residue residue() {
    return feature(Residue.KEY);
  }

  public Assumptions assumptions() {
    return feature(Assumptions.KEY);
  }

  public Entrance entrance() {
    return feature(Entrance.KEY);
  }

  public Premises premises() {
    return feature(Premises.KEY);
  }

  public Checks checks() {
    return feature(Checks.KEY);
  }

  public Machine machine() {
    return execution.scheduler.machine();
  }

  public Heap heap() {
    return execution.heap;
  }

  /** What the last execution gave to {@code Heddle.observe}. */
  public List<String> outcomes() {
    return feature(Observations.KEY).values();
  }

  public boolean isOutOfTime() {
    return limits().isOutOfTime();
  }

  /** Undoes the last execution now, and not just before the next. */
  public void rollBack() {
    execution.heap.rollBack();
    keepable = false;
  }

  /** Whether the last execution ran to its end. */
  public boolean completed() {
    return keepable;
  }

  /** The thread that runs the program now, or null between executions. */
  public @Nullable Thread runningThread() {
    Carrier current = carrier;
    return running && current != null ? current.runningThread() : null;
  }

  /**
   * Effects are not kept if threads were left over, since a pool would count on its lost workers.
   */
  public void close(boolean keepEffects) {
    closed = true;
    setRecording(false);
    execution.scheduler.end(Ending.gap("The exploration was given up."));
    HookGate.open();
    Carrier current = carrier;
    if (current != null) {
      current.close();
    }
    boolean keep = keepEffects && keepable && !running;
    for (Strand strand : strands().started()) {
      keep &= strand.hasEnded();
    }
    if (!keep) {
      execution.heap.rollBack();
    }
    refinements().forget();
    output.close();
  }

  private Ending runOnce(Guide guide, @Nullable Observer observer) {
    requireOpen();
    Guide watched = watchLoops(guide);
    execution.heap.rollBack();
    output.clear();
    Thread main = new Thread(callerName);
    Raw.UNSAFE.putLong(main, THREAD_ID, MAIN_ID);
    main.setDaemon(caller.isDaemon());
    running = true;
    setRecording(observer != null);
    HookGate.open();
    Ending ending = execution.run(carrier(), watched, observer, main, scenario);
    running = false;
    requireOpen();
    HookGate.shut();
    ending = unlessTainted(inherited.withInitialiserFailure(ending));
    keepable = ending.kind() == Ending.Kind.COMPLETE;
    if (keepable) {
      LeftoverThreads.note(strands().started(), feature(Termination.KEY), assumptions());
    }
    return ending;
  }

  /** A search needs no watching, unless it is running a loop that it has found. */
  private Guide watchLoops(Guide guide) {
    ExpectedLoop loop = ExpectedLoop.in(refinements());
    return loop != null || (refinements().has(Merges.LOOPS_RUN.key()) && !(guide instanceof Search))
        ? new LoopWatch(guide, strands(), newStates(false), loop)
        : guide;
  }

  private Ending unlessTainted(Ending ending) {
    Class<?> kept = survivors.review(execution.heap, ending.isFailure());
    return kept == null
        ? ending
        : Ending.gap(
            "Code that is not explored has kept an object of "
                + kept.getTypeName()
                + " from an earlier execution, with the changes that were made to it.");
  }

  private void setRecording(boolean on) {
    if (on != recording) {
      recording = on;
      agent.setRecording(on);
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The exploration was given up.");
    }
  }

  private Carrier carrier() {
    Carrier current = carrier;
    if (current == null
        || (execution.scheduler.needsPlatformThreads() && !(current instanceof ThreadCarrier))) {
      CarrierThread home = (CarrierThread) Thread.currentThread();
      // A debugger cannot show the stack of a suspended continuation.
      boolean threads = current != null || Boolean.getBoolean(FORCE_THREADS) || agent.isDebugged();
      current = threads ? new ThreadCarrier(home) : Carrier.best(home);
      carrier = current;
    }
    return current;
  }

  private <T> T feature(Feature<T> key) {
    return execution.features.get(key);
  }
}
