package dev.heddle.internal.explore;

import dev.heddle.internal.carrier.Carrier;
import dev.heddle.internal.carrier.CarrierThread;
import dev.heddle.internal.carrier.ThreadCarrier;
import dev.heddle.internal.config.ClassPatterns;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.Raw;
import dev.heddle.internal.heap.Survivors;
import dev.heddle.internal.output.Output;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Gate;
import dev.heddle.internal.sched.Observer;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Time;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.search.Guide;
import dev.heddle.internal.search.Script;
import dev.heddle.internal.sync.RealThreads;
import dev.heddle.internal.sync.ThreadBodies;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the scenario again and again, each time on the heap as it first was. */
final class Runner {
  /** Set to run on platform threads even where continuations work. */
  private static final String FORCE_THREADS = "dev.heddle.platformThreads";

  /** Random numbers mix in a thread's id. This one is just below those of the threads it makes. */
  private static final long MAIN_ID = 999_999_999;

  private static final long THREAD_ID = Raw.offset(Thread.class, "tid");
  private static final long SEED = 0x48656464;

  final Execution execution;
  final Instrumenter agent;

  final Output output = new Output();

  private final Survivors survivors = new Survivors();
  private final OwnCode ownCode;
  private final Runnable scenario;
  private final Thread caller = Thread.currentThread();
  private final String callerName = caller.getName();
  private volatile @Nullable Carrier carrier;
  private volatile boolean running;
  private volatile boolean closed;
  private @Nullable Throwable initialiserFailure;
  private boolean keepable;
  private boolean failuresAreOwn;
  private boolean recording;

  /** To be made on the calling thread, which the scenario's thread takes after. */
  Runner(
      Request request,
      Settings settings,
      Instrumenter agent,
      List<String> lessons,
      Time.Origin origin) {
    this.execution = new Execution(settings, lessons, origin, SEED + settings.seed());
    this.agent = agent;
    if (ClassPatterns.makeOpaque(settings, request.test().className())) {
      throw new IllegalArgumentException(
          "The Heddle option opaque covers "
              + request.test().className()
              + " itself, so nothing would be explored. Narrow it, or add that class to explored.");
    }
    agent.overridePolicy(settings);
    this.ownCode = new OwnCode(request.test().className());
    execution.awaitsNonDaemons =
        request.test().kind() == TestId.Kind.MAIN || settings.requireTermination();
    this.scenario = ThreadBodies.scenario(request.body(), RealThreads.ownLocals());
  }

  Ending run(Guide guide, @Nullable Observer observer) {
    Ending ending = runOnce(guide, observer);
    return ending.isFailure() && !failuresAreOwn ? unlessInherited(ending) : ending;
  }

  /**
   * A failure may come of what earlier executions left behind. It is the test's own if it met none
   * of that, or if the same choices pass under another schedule in spite of it.
   */
  private Ending unlessInherited(Ending failure) {
    String taint = execution.residue.taint();
    String residue = taint != null ? taint : execution.residue.met();
    if (residue == null
        || execution.learning.replays()
        || (initialiserFailure != null && initialiserFailure.equals(failure.cause()))) {
      failuresAreOwn = true;
      return failure;
    }
    execution.residue.repeatChoices(true);
    Ending control = taint != null ? failure : runOnce(new Script(execution.machine), null);
    execution.residue.repeatChoices(false);
    failuresAreOwn = control.kind() == Ending.Kind.COMPLETE;
    if (control.isFailure()) {
      String what =
          failure.cause() == null ? failure.kind().name() : Texts.exception(failure.cause());
      execution.gaps.remove(residue);
      return Ending.gap(residue + " That may be why it then failed: " + what);
    }
    return control.kind() == Ending.Kind.RESTART || control.kind() == Ending.Kind.GAP
        ? control
        : new Ending(Ending.Kind.RETRY, "", null);
  }

  private Ending runOnce(Guide guide, @Nullable Observer observer) {
    requireOpen();
    execution.heap.rollBack();
    output.clear();
    Thread main = new Thread(callerName);
    Raw.UNSAFE.putLong(main, THREAD_ID, MAIN_ID);
    main.setDaemon(caller.isDaemon());
    running = true;
    setRecording(observer != null);
    Gate.open();
    Ending ending = execution.run(carrier(), guide, observer, main, scenario);
    running = false;
    requireOpen();
    Gate.shut();
    ending = unlessTainted(withInitialiserFailure(ending));
    keepable = ending.kind() == Ending.Kind.COMPLETE;
    if (keepable) {
      Leftovers.note(execution);
    }
    return ending;
  }

  /**
   * A run on the side. What it would teach is dropped, since that would outdate known schedules.
   */
  Ending attempt(Guide guide) {
    List<String> known = execution.learning.lessons.keys();
    Ending ending = run(guide, null);
    if (ending.kind() == Ending.Kind.RESTART) {
      execution.learning.restore(known);
    }
    return ending;
  }

  /** One for each pattern of the options that was of no use, as a mistyped one is. */
  List<String> warnings() {
    return Stream.concat(
            execution.settings.explored().stream(), execution.settings.opaque().stream())
        .filter(pattern -> !agent.hasClassFor(pattern))
        .map(
            pattern ->
                "The pattern "
                    + pattern
                    + " matches no class that was loaded. A package needs .* at its end, and a nested class a $.")
        .toList();
  }

  Recorder newRecorder() {
    return new Recorder(execution, new LibraryCalls(ownCode, agent));
  }

  /** Whether the last execution ran to its end. */
  boolean completed() {
    return keepable;
  }

  /** The thread that runs the program now, or null between executions. */
  @Nullable Thread runningThread() {
    Carrier current = carrier;
    return running && current != null ? current.runningThread() : null;
  }

  /**
   * Effects are not kept if threads were left over, since a pool would count on its lost workers.
   */
  void close(boolean keepEffects) {
    closed = true;
    setRecording(false);
    execution.end(Ending.gap("The exploration was given up."));
    Gate.open();
    Carrier current = carrier;
    if (current != null) {
      current.close();
    }
    boolean keep = keepEffects && keepable && !running;
    for (Strand strand : execution.strands.started()) {
      keep &= strand.hasEnded();
    }
    if (!keep) {
      execution.heap.rollBack();
    }
    execution.learning.lessons.forget();
    output.close();
  }

  /**
   * An initialiser throws once. From then on, its class only says that it could not be initialised.
   */
  private Ending withInitialiserFailure(Ending ending) {
    if (ending.cause() instanceof ExceptionInInitializerError first) {
      initialiserFailure = first;
    }
    return initialiserFailure != null && ending.cause() instanceof NoClassDefFoundError
        ? new Ending(ending.kind(), ending.reason(), initialiserFailure)
        : ending;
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
        || (execution.learning.usesPlatformThreads() && !(current instanceof ThreadCarrier))) {
      CarrierThread home = (CarrierThread) Thread.currentThread();
      // A debugger cannot show the stack of a suspended continuation.
      boolean threads = current != null || Boolean.getBoolean(FORCE_THREADS) || agent.isDebugged();
      current = threads ? new ThreadCarrier(home) : Carrier.best(home);
      carrier = current;
    }
    return current;
  }
}
