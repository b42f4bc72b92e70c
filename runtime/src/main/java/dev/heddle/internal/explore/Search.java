package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Repairs;
import dev.heddle.internal.sched.Time;
import dev.heddle.internal.search.BoundedSearch;
import dev.heddle.internal.search.Dpor;
import dev.heddle.internal.search.Guide;
import dev.heddle.internal.search.Sampler;
import dev.heddle.internal.search.Script;
import dev.heddle.internal.search.Systematic;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The systematic search, with random executions between its own once it has gone on for a while.
 */
final class Search implements Job, BooleanSupplier {
  private static final int RUNS_BEFORE_SAMPLING = 32;
  private static final int EARLY_SAMPLES = 1_000;
  private static final int RUNS_PER_EARLY_SAMPLE = 4;
  private static final int RUNS_PER_LATE_SAMPLE = 16;

  /** How many executions a program gets that does not repeat, and so cannot be searched. */
  private static final int SAMPLES_WITHOUT_SEARCH = 1_000;

  private final Request request;
  private final Settings settings;
  private final Runner runner;
  private final Execution execution;
  private final Tally tally = new Tally();
  private final Explainer explainer;
  private final Repeatability repeatability;
  private Systematic systematic;
  private Sampler sampler;
  private boolean familiar;
  private int runsSinceSample;
  private int length;
  private boolean done;

  Search(Request request, Instrumenter agent) {
    this(request, agent, List.of(), null);
  }

  private Search(Request request, Instrumenter agent, List<String> lessons, @Nullable Path file) {
    this.request = request;
    this.settings = request.settings();
    this.runner = new Runner(settings, request.body(), agent, lessons, Time.Origin.now());
    this.execution = runner.execution;
    this.explainer = new Explainer(request.test(), runner, tally, file);
    this.repeatability = new Repeatability(runner);
    this.systematic = newSystematic();
    this.sampler = new Sampler(execution.machine, settings.seed());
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
    while (!done && hasBudget()) {
      if (isSampleDue()) {
        sample();
      } else {
        searchOn();
      }
    }
    tally.keepsEffects = request.keepEffects() && tally.failure == null;
    if (tally.keepsEffects && !runner.completed() && tally.executions + tally.sampled > 0) {
      execution.outOfTime = false;
      runner.run(new Script(execution.machine), null);
    }
  }

  private boolean hasBudget() {
    if ((onlySamples() ? tally.sampled : tally.executions) >= settings.maxExecutions()) {
      tally.gaps.add("The search stopped at maxExecutions=" + settings.maxExecutions() + ".");
      return false;
    }
    if (execution.outOfTime) {
      tally.gaps.add("The search ran out of time; a larger timeLimit lets it go further.");
    }
    return !execution.outOfTime;
  }

  private boolean onlySamples() {
    return settings.strategy() == Settings.Strategy.SAMPLE;
  }

  private boolean isSampleDue() {
    if (settings.strategy() != Settings.Strategy.BOTH) {
      return onlySamples();
    }
    int runs = tally.sampled < EARLY_SAMPLES ? RUNS_PER_EARLY_SAMPLE : RUNS_PER_LATE_SAMPLE;
    return tally.executions + tally.abandoned >= RUNS_BEFORE_SAMPLING && runsSinceSample >= runs;
  }

  private void searchOn() {
    systematic.begin();
    Ending ending = runner.run(systematic, null);
    if (isVoid(ending)) {
      return;
    }
    boolean cutShort =
        ending.isFailure() ? systematic.isRetracing() : !systematic.followedThePlan();
    if (ending.kind() == Ending.Kind.DIVERGED
        || systematic.stop() == Guide.Stop.DIVERGED
        || cutShort) {
      diverged(ending);
      return;
    }
    runsSinceSample++;
    length = execution.machine.trace().length();
    if (ending.kind() == Ending.Kind.ABANDONED || (!ending.isFailure() && systematic.isRepeat())) {
      tally.abandoned++;
    } else {
      tally.executions++;
      tally.observe(execution.outcomes);
    }
    long[] actions = needsExplaining(ending) ? execution.machine.trace().actions() : null;
    done = ending.isFailure() || !systematic.advance(this);
    boolean renamed = !done && !familiar && execution.heap.getFamiliar();
    familiar = true;
    if (done && tally.executions == 0) {
      tally.gaps.add("Every execution starved a thread, so none was run to its end.");
    }
    if (done && systematic.wasBounded()) {
      tally.gaps.add(
          "Executions with more than "
              + settings.preemptionBound()
              + " preemptions were left out.");
    }
    if (actions != null) {
      explain(ending, actions);
    }
    if (renamed && !done) {
      restart();
    }
  }

  private void sample() {
    runsSinceSample = 0;
    sampler.begin(length);
    Ending ending = runner.run(sampler, null);
    if (!isVoid(ending)) {
      tally.sampled++;
      length = execution.machine.trace().length();
      if (onlySamples()) {
        tally.observe(execution.outcomes);
      }
      if (needsExplaining(ending)) {
        explain(ending, execution.machine.trace().actions());
      }
    }
  }

  /** Deals with an execution that says nothing about the program's correctness. */
  private boolean isVoid(Ending ending) {
    switch (ending.kind()) {
      case RESTART -> {
        execution.heap.getFamiliar();
        restart();
      }
      case GAP -> {
        tally.gaps.add(ending.reason());
        done = true;
      }
      case RETRY, OUT_OF_TIME -> {}
      default -> {
        return false;
      }
    }
    execution.races.forget();
    return true;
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
    String difference = repeatability.difference(execution.machine.trace().actions());
    if (difference == null) {
      restart();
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
      sampler.begin(length);
      Recorder recorder = new Recorder(execution);
      Ending ending = runner.run(sampler, recorder);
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

  private void restart() {
    systematic = newSystematic();
    sampler = new Sampler(execution.machine, settings.seed());
    runsSinceSample = 0;
    tally.restart();
  }

  private Systematic newSystematic() {
    return settings.preemptionBound() == Integer.MAX_VALUE
        ? new Dpor(execution.machine)
        : new BoundedSearch(execution.machine, settings.preemptionBound());
  }

  private static String summary(Ending ending) {
    return ending.cause() == null ? ending.kind().name() : Texts.exception(ending.cause());
  }
}
