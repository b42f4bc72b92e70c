package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.graph.GraphSearch;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Lockstep;
import dev.heddle.internal.sched.Observer;
import dev.heddle.internal.sched.Repairs;
import dev.heddle.internal.sched.Time;
import dev.heddle.internal.search.BoundedSearch;
import dev.heddle.internal.search.Dpor;
import dev.heddle.internal.search.Guide;
import dev.heddle.internal.search.Resumable;
import dev.heddle.internal.search.Script;
import dev.heddle.internal.search.Systematic;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The systematic search, with random executions between its own once it has gone on for a while.
 */
final class Search implements Job, BooleanSupplier {
  /** How many executions a program gets that does not repeat, and so cannot be searched. */
  private static final int SAMPLES_WITHOUT_SEARCH = 1_000;

  /** How many executions must meet nothing corrected, for an older checkpoint to be trusted. */
  private static final int SAMPLES_BEFORE_TRUST = 200;

  private static final int MAX_VOID_IN_A_ROW = 200;
  private static final String REAL_POOL =
      " A thread pool ran its real code, since the test could see more of it than its model has.";

  private final Request request;
  private final Settings settings;
  private final Runner runner;
  private final Execution execution;
  private final Tally tally = new Tally();
  private final Explainer explainer;
  private final Repeatability repeatability;
  private @Nullable Checkpoint checkpoint;
  private Systematic systematic;
  private Sampling sampling;
  private long resumedAt;
  private int voidInARow;
  private boolean familiar;
  private boolean done;

  Search(Request request, Instrumenter agent) {
    this(request, agent, List.of(), null);
    Path file = settings.checkpoint();
    if (file != null) {
      if (!(systematic instanceof Resumable)) {
        throw new IllegalArgumentException(
            "A search with a preemptionBound cannot have a checkpoint.");
      }
      checkpoint = new Checkpoint(file, request, runner, tally);
    }
  }

  private Search(Request request, Instrumenter agent, List<String> lessons, @Nullable Path file) {
    this.request = request;
    this.settings = request.settings();
    this.runner = new Runner(request, settings, agent, lessons, Time.Origin.now());
    this.execution = runner.execution;
    this.explainer = new Explainer(request.test(), runner, tally, file);
    this.repeatability = new Repeatability(runner);
    this.systematic = newSystematic(execution);
    this.sampling = new Sampling(runner, tally);
  }

  /** A search that prints nothing and writes no file, of the program with some repairs. */
  static Search trial(
      Request request, Instrumenter agent, List<String> lessons, @Nullable Repairs repairs) {
    Search search = new Search(request, agent, lessons, Explainer.NOWHERE);
    search.execution.repairs = repairs;
    search.runner.output.keep();
    return search;
  }

  @Override
  public Runner runner() {
    return runner;
  }

  @Override
  public Tally tally() {
    return tally;
  }

  /** Whether time is up. */
  @Override
  public boolean getAsBoolean() {
    return execution.outOfTime;
  }

  @Override
  public void run() {
    if (checkpoint != null) {
      resume(checkpoint);
    }
    while (!done && !execution.outOfTime && spent() - resumedAt < settings.maxExecutions()) {
      if (sampling.isDue()) {
        sample(null);
      } else {
        searchOn();
      }
      if (checkpoint != null && !done) {
        checkpoint.saveIfDue((Resumable) systematic);
      }
    }
    if (!done) {
      tally.gaps.add(budgetSpent() + (execution.learning.hasGivenUpAPool() ? REAL_POOL : ""));
    }
    if (checkpoint != null) {
      checkpoint.close((Resumable) systematic, done);
    }
    tally.keepsEffects = request.keepEffects() && tally.failure == null;
    if (tally.keepsEffects && !runner.completed() && spent() > 0) {
      runner.run(new Script(execution.machine), null);
    }
  }

  private void resume(Checkpoint saved) {
    Corrections corrections = saved.warmUp();
    long start = System.nanoTime();
    while (corrections != null && corrections.met() == null && !hasSampledEnough(start)) {
      sample(corrections);
      if (done || execution.outOfTime) {
        return;
      }
    }
    saved.resume((Resumable) systematic);
    resumedAt = spent();
    sampling = new Sampling(runner, tally);
  }

  /** Slow samples get half of the time, or the search would never be resumed. */
  private boolean hasSampledEnough(long start) {
    return tally.sampled >= SAMPLES_BEFORE_TRUST
        || (tally.sampled > 0 && System.nanoTime() - start > settings.timeLimit().toNanos() / 2);
  }

  private long spent() {
    return sampling.isAllThereIs() ? tally.sampled : tally.executions;
  }

  private String budgetSpent() {
    if (tally.interrupted) {
      return "The search was stopped, since the thread that called it was interrupted.";
    }
    String budget = execution.outOfTime ? "timeLimit" : "maxExecutions";
    if (sampling.isAllThereIs()) {
      return "The test was only sampled, until " + budget + " was reached.";
    }
    return String.format(
        Locale.ROOT,
        "The search reached %s after %,d execution%s%s. Try a larger %s%s, fewer threads or"
            + " operations, or %s.",
        budget,
        tally.executions,
        tally.executions == 1 ? "" : "s",
        Progress.share(tally.executions, tally.estimate),
        budget,
        checkpoint == null ? " (with checkpoint=FILE, over several runs)" : " or another run",
        execution.graphs == null
            ? "equivalence=READS_FROM, reduce=true or preemptionBound=2"
            : "a stronger model");
  }

  private void searchOn() {
    systematic.begin();
    Ending ending = runner.run(systematic, null);
    if (isVoid(ending, systematic.isRetracing())) {
      return;
    }
    boolean cutShort =
        ending.isFailure() ? systematic.isRetracing() : !systematic.followedThePlan();
    if (cutShort
        || ending.kind() == Ending.Kind.DIVERGED
        || systematic.stop() == Guide.Stop.DIVERGED) {
      diverged(ending);
      return;
    }
    sampling.searched();
    boolean repeat = ending.kind() == Ending.Kind.COMPLETE && systematic.isRepeat();
    long[] actions = needsExplaining(ending) ? execution.machine.actions() : null;
    done = ending.isFailure() || !systematic.advance(this);
    if (!done && !systematic.hasAdvanced()) {
      return;
    }
    count(ending.kind() == Ending.Kind.ABANDONED || repeat);
    boolean renamed = !done && !familiar && getFamiliar();
    familiar = true;
    if (actions != null) {
      explain(ending, actions);
    }
    if (renamed && !done) {
      restart(Checkpoint.Restart.CHANGE, new long[0]);
    }
  }

  private void count(boolean abandoned) {
    if (abandoned) {
      tally.abandoned++;
    } else {
      tally.executions++;
      tally.observe(execution.outcomes);
    }
    if (done && tally.executions == 0 && !systematic.wasBounded() && Lockstep.conclude(execution)) {
      done = false;
      restart(Checkpoint.Restart.CHANGE, new long[0]);
    } else if (done && tally.executions == 0) {
      tally.gaps.add("Every execution starved a thread, so none was run to its end.");
    } else if (done && systematic.wasBounded()) {
      tally.gaps.add(
          "Executions with more than "
              + settings.preemptionBound()
              + " preemptions were left out.");
    }
  }

  private void sample(@Nullable Observer observer) {
    Ending ending = sampling.run(observer);
    if (!isVoid(ending, false)) {
      tally.sampled++;
      if (sampling.isAllThereIs()) {
        tally.observe(execution.outcomes);
      }
      if (needsExplaining(ending)) {
        explain(ending, execution.machine.actions());
      }
    }
  }

  /** Deals with an execution that says nothing about the program's correctness. */
  private boolean isVoid(Ending ending, boolean retracing) {
    switch (ending.kind()) {
      case RESTART -> {
        getFamiliar();
        restart(
            retracing ? Checkpoint.Restart.CHANGE_WHILE_RETRACING : Checkpoint.Restart.CHANGE,
            checkpoint == null ? new long[0] : execution.machine.actions());
      }
      case GAP -> {
        tally.gaps.add(ending.reason());
        done = true;
      }
      case RETRY, OUT_OF_TIME -> {}
      default -> {
        voidInARow = 0;
        return false;
      }
    }
    if (++voidInARow > MAX_VOID_IN_A_ROW) {
      tally.gaps.add(
          "Every execution changes what the next starts from, so none counts. Does the test load"
              + " new classes each time, whose initialisers change older objects?");
      done = true;
    }
    execution.races.forget();
    return true;
  }

  /** The names that this gives hold in one JVM only, so a search with a checkpoint goes without. */
  private boolean getFamiliar() {
    return checkpoint == null && execution.heap.getFamiliar();
  }

  private boolean needsExplaining(Ending ending) {
    return ending.isFailure() || execution.races.hasNews();
  }

  private void explain(Ending ending, long[] actions) {
    if (!explainer.explain(ending, actions)) {
      giveUpSearching("A failure did not recur under the same schedule: " + summary(ending));
    }
    done |= ending.isFailure() || tally.failure != null;
  }

  private void diverged(Ending ending) {
    execution.races.forget();
    if (ending.isFailure() && systematic.isRetracing()) {
      // Further executions would fail for the same reason, which is not the schedule.
      tally.gaps.add(
          "The test passed once and then failed under the same schedule, so it keeps state that"
              + " cannot be rolled back: "
              + summary(ending));
      done = true;
      return;
    }
    long[] actions = execution.machine.actions();
    String difference = repeatability.difference(actions);
    if (difference == null) {
      restart(Checkpoint.Restart.DIVERGENCE, actions);
    } else {
      giveUpSearching(difference);
    }
  }

  /** Each sample is recorded as it runs, since a failure may not show a second time. */
  private void giveUpSearching(String reason) {
    tally.gaps.add(reason);
    done = true;
    long samples = Math.min(SAMPLES_WITHOUT_SEARCH, settings.maxExecutions());
    for (int i = 0; i < samples && tally.failure == null && !execution.outOfTime; i++) {
      Recorder recorder = runner.newRecorder();
      Ending ending = sampling.run(recorder);
      if (ending.kind() == Ending.Kind.GAP) {
        tally.gaps.add(ending.reason());
        return;
      } else if (ending.isFailure() || ending.kind() == Ending.Kind.COMPLETE) {
        tally.sampled++;
        tally.observe(execution.outcomes);
        explainer.report(ending, recorder);
      }
    }
  }

  private void restart(Checkpoint.Restart why, long[] actions) {
    tally.restart();
    systematic = newSystematic(execution);
    if (checkpoint != null) {
      checkpoint.restart(why, actions, (Resumable) systematic);
    }
    resumedAt = spent();
    sampling = new Sampling(runner, tally);
  }

  static Systematic newSystematic(Execution execution) {
    if (execution.graphs != null) {
      return new GraphSearch(execution.machine, execution.graphs, execution.ignoresWriteOrder);
    }
    int bound = execution.settings.preemptionBound();
    return bound == Integer.MAX_VALUE
        ? new Dpor(execution.machine)
        : new BoundedSearch(execution.machine, bound);
  }

  private static String summary(Ending ending) {
    return ending.cause() == null ? ending.kind().name() : Texts.exception(ending.cause());
  }
}
