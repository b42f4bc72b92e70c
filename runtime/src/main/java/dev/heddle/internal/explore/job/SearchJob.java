package dev.heddle.internal.explore.job;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.Explainer;
import dev.heddle.internal.diagnosis.Repeatability;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.checkpoint.Checkpoint;
import dev.heddle.internal.explore.checkpoint.Corrections;
import dev.heddle.internal.explore.scenario.ScenarioSizes;
import dev.heddle.internal.explore.scenario.SmallestScenario;
import dev.heddle.internal.explore.sharing.Division;
import dev.heddle.internal.linearizability.scenario.Pin;
import dev.heddle.internal.machine.guide.Guide;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.primitive.access.Repairs;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Observer;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Intrusion;
import dev.heddle.internal.search.ResumableSearch;
import dev.heddle.internal.search.SystematicSearch;
import dev.heddle.internal.statespace.ExpectedLoop;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The systematic search, with random executions between its own once it has gone on for a while.
 */
public final class SearchJob implements Job, Teamwork.Host {
  /** How many executions must meet nothing corrected, for an older checkpoint to be trusted. */
  private static final int SAMPLES_BEFORE_TRUST = 200;

  private static final int MAX_INCONCLUSIVE_IN_A_ROW = 200;

  private final Request request;
  private final Settings settings;
  private final Runner runner;
  private final Tally tally = new Tally();
  private final BooleanSupplier outOfTime;
  private final Explainer explainer;
  private final Repeatability repeatability;
  private final Portfolio portfolio;
  private final Teamwork teamwork;
  private final DeadEnds deadEnds;
  private final ScenarioSizes sizes;
  private @Nullable Checkpoint checkpoint;

  /** What stopped an execution before its end: a limit if any was met, or else the time. */
  private String cutOff = "";

  private int inconclusiveInARow;
  private boolean named;
  private boolean done;

  public SearchJob(Request request, Instrumenter agent) {
    this(request, agent, List.of(), null, null);
    Path file = settings.checkpoint();
    if (settings.requireProgress() && (!settings.mayReduce() || file != null)) {
      throw new IllegalArgumentException(
          "requireProgress needs a search that merges states, so it cannot be used with SRA, RA, RC11, a modelFile, equivalence=READS_FROM, requireRobust, a preemptionBound or a checkpoint.");
    }
    if (file != null) {
      if (!(lane().search instanceof ResumableSearch)) {
        throw new IllegalArgumentException(
            "A search with a preemptionBound cannot have a checkpoint.");
      }
      checkpoint = new Checkpoint(file, request, runner, tally);
    }
  }

  private SearchJob(
      Request request,
      Instrumenter agent,
      List<String> refinements,
      @Nullable Repairs repairs,
      @Nullable Path file) {
    this.request = request;
    this.settings = request.settings();
    this.runner =
        new Runner(request, agent, Pin.without(ExpectedLoop.without(refinements)), repairs);
    this.outOfTime = runner::isOutOfTime;
    this.explainer = new Explainer(request.test(), runner, tally, file);
    this.repeatability = new Repeatability(runner);
    this.portfolio = new Portfolio(runner, tally);
    this.teamwork = new Teamwork(runner, tally, portfolio, this);
    this.deadEnds = new DeadEnds(runner, tally, portfolio);
    this.sizes = new ScenarioSizes(runner);
    explainer.simplifyWith(new SmallestScenario(runner, tally, sizes, this::newSearch));
  }

  /** A search that prints nothing and writes no file, of the program with some repairs. */
  public static SearchJob trial(
      Request request, Instrumenter agent, List<String> refinements, @Nullable Repairs repairs) {
    SearchJob search = new SearchJob(request, agent, refinements, repairs, Explainer.NOWHERE);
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

  @Override
  public void run() {
    try {
      search();
      conclude();
    } finally {
      teamwork.finish();
    }
    tally.keepsEffects = request.keepEffects() && tally.failure == null;
    // What is shown of a test's output is that of the last execution, which is to be a whole one.
    boolean shown = tally.failure == null && (settings.wantsWorkers() || request.venue().isFresh());
    if ((tally.keepsEffects || shown) && !runner.completed() && spent() > 0) {
      runner.run(new Script(runner.machine()), null);
    }
  }

  @Override
  public Ending runAside(long[] actions) {
    Ending ending = runner.run(new Script(runner.machine(), actions), null);
    if (!isInconclusive(ending, false) && needsExplaining(ending)) {
      explain(ending, runner.machine().actions());
    }
    return ending;
  }

  @Override
  public void startAgain(long[] actions) {
    // This JVM's heap is as it was, so what a checkpoint held still stands.
    restart(Checkpoint.Cause.CHANGE_WHILE_RETRACING, actions);
  }

  @Override
  public long allowance(Lane lane, Tally counts) {
    return settings.maxExecutions() - (lane.spent(counts) - lane.resumedAt);
  }

  private void search() {
    teamwork.begin();
    if (checkpoint != null) {
      resume(checkpoint);
      teamwork.resumeAfter(checkpoint.warmUps());
    }
    while (!done && !runner.isOutOfTime() && allowance(lane(), tally) > 0) {
      restartIf(!portfolio.share());
      Division.Status status = teamwork.coordinate();
      if (status == Division.Status.FINISHED && lane().sampling.isAllThereIs()) {
        return;
      } else if (status == Division.Status.FINISHED) {
        done = true;
        restartIf(deadEnds.judgeTheEnd());
        restartIf(done && deadEnds.triesCycles());
      } else if (status == Division.Status.WORK && lane().sampling.isDue(lane().search)) {
        sample(null);
      } else if (status == Division.Status.WORK) {
        searchOn();
      }
      if (checkpoint != null && !done && portfolio.isAtTheFirst()) {
        checkpoint.saveIfDue(portfolio.first());
      }
    }
  }

  private void conclude() {
    Searches last = lane().searches;
    restartIf(!done && !portfolio.finish());
    if (!done) {
      // It may be a failure that came just in time.
      teamwork.hearWitness();
    }
    // A fresh JVM may go on from the checkpoint of a test that meets outside threads here.
    boolean intruded = tally.failure == null && tally.gaps.stream().anyMatch(Intrusion::explains);
    if (checkpoint != null && !intruded && (done || portfolio.isAtTheFirst())) {
      checkpoint.close(portfolio.first(), done);
    }
    Division division = lane().division;
    if (!done && division != null && !lane().sampling.isAllThereIs()) {
      sizes.probe(division.partsLeft(), this::newSearch);
    }
    teamwork.finish();
    if (done) {
      last.addAssumptions();
    } else {
      SpentBudget.report(runner, tally, explainer, lane().sampling, cutOff, sizes.describe());
      if (checkpoint != null && tally.failure != null) {
        checkpoint.close(portfolio.first(), true);
      }
      portfolio.addOtherCounts();
    }
    if (!last.setback().isEmpty() && (settings.requireProgress() || !tally.gaps.isEmpty())) {
      tally.gaps.add(last.setback());
    }
  }

  private Lane lane() {
    return portfolio.current();
  }

  private SystematicSearch newSearch() {
    return new Searches(runner).next();
  }

  private void resume(Checkpoint saved) {
    Corrections corrections = saved.warmUp();
    long start = System.nanoTime();
    while (corrections != null && corrections.met() == null && !hasSampledEnough(start)) {
      sample(corrections);
      if (done || runner.isOutOfTime()) {
        return;
      }
    }
    saved.resume(portfolio.first());
    lane().resumedAt = spent();
    lane().sampling = new Sampling(runner, tally);
  }

  /** Slow samples get half of the time, or the search would never be resumed. */
  private boolean hasSampledEnough(long start) {
    return tally.sampled >= SAMPLES_BEFORE_TRUST
        || (tally.sampled > 0 && System.nanoTime() - start > settings.timeLimit().toNanos() / 2);
  }

  private long spent() {
    return lane().spent(tally);
  }

  private void searchOn() {
    SystematicSearch systematic = lane().search;
    long start = System.nanoTime();
    systematic.begin();
    Ending ending = runner.run(systematic, null);
    if (isInconclusive(ending, systematic.isRetracing())) {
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
    lane().sampling.searched(System.nanoTime() - start, !systematic.wasMerged());
    sizes.searched(lane().division == null);
    boolean repeat = ending.kind() == Ending.Kind.COMPLETE && systematic.isRepeat();
    long[] actions = needsExplaining(ending) ? runner.machine().actions() : null;
    done = ending.isFailure() || !systematic.advance(outOfTime);
    if (!ending.isFailure() && lane().searches.isOutdated()) {
      done = false;
      isInconclusive(Ending.of(Ending.Kind.RESTART), false);
      return;
    } else if (!done && !systematic.hasAdvanced() && checkpoint != null) {
      // Time ran out while its races were reversed, so a resumed search runs and counts it.
      return;
    }
    Division division = lane().division;
    if (done && !ending.isFailure() && division != null) {
      division.finishOwn();
      done = false;
    }
    tally.states = systematic.states();
    count((ending.kind() == Ending.Kind.ABANDONED && !systematic.wasMerged()) || repeat);
    // Starting again with no time left would only lose the count.
    boolean renamed = !done && !named && !runner.isOutOfTime() && nameOldObjects();
    named = true;
    if (actions != null) {
      explain(ending, actions);
    }
    if (renamed && !done) {
      restart(Checkpoint.Cause.CHANGE, new long[0]);
    } else {
      restartIf(done && deadEnds.triesCycles());
    }
  }

  private void count(boolean abandoned) {
    if (abandoned) {
      tally.abandoned++;
    } else {
      tally.executions++;
      tally.observe(runner.outcomes());
    }
    restartIf(done && deadEnds.judgeTheEnd());
  }

  private void restartIf(boolean needed) {
    if (needed) {
      done = false;
      restart(Checkpoint.Cause.CHANGE, new long[0]);
    }
  }

  private void sample(@Nullable Observer observer) {
    Ending ending = lane().sampling.run(observer);
    if (!isInconclusive(ending, false)) {
      tally.sampled++;
      sizes.sampled();
      if (lane().sampling.isAllThereIs()) {
        tally.observe(runner.outcomes());
        Division division = lane().division;
        if (!lane().sampling.range().advance() && division != null) {
          division.finishOwn();
        }
      }
      if (needsExplaining(ending)) {
        explain(ending, runner.machine().actions());
      }
    }
  }

  /** Deals with an execution that says nothing about the program's correctness. */
  private boolean isInconclusive(Ending ending, boolean retracing) {
    switch (ending.kind()) {
      case RESTART -> {
        nameOldObjects();
        restart(
            retracing ? Checkpoint.Cause.CHANGE_WHILE_RETRACING : Checkpoint.Cause.CHANGE,
            runner.machine().actions());
      }
      case GAP -> {
        cutOff = ending.reason();
        if (Limits.seemsEndless(ending) && deadEnds.triesStates()) {
          restart(Checkpoint.Cause.CHANGE, new long[0]);
        } else {
          tally.gaps.add(ending.reason());
          done = true;
        }
      }
      case OUT_OF_TIME -> cutOff = cutOff.isEmpty() ? ending.reason() : cutOff;
      case RETRY -> {}
      default -> {
        inconclusiveInARow = 0;
        return false;
      }
    }
    if (++inconclusiveInARow > MAX_INCONCLUSIVE_IN_A_ROW) {
      tally.gaps.add(
          "Every execution changes what the next starts from, so none counts. Does the test load"
              + " new classes each time, whose initialisers change older objects?");
      done = true;
    }
    runner.races().forget();
    return true;
  }

  /** The names that this gives hold in one JVM only, so a search with a checkpoint goes without. */
  private boolean nameOldObjects() {
    boolean news =
        checkpoint == null
            && portfolio.isAtTheFirst()
            && !teamwork.needsPortableNames()
            && runner.heap().nameOldObjects();
    if (news) {
      runner.refinements().noteNewStart();
    }
    return news;
  }

  private boolean needsExplaining(Ending ending) {
    return ending.isFailure() || runner.races().hasNews();
  }

  private void explain(Ending ending, long[] actions) {
    if (!explainer.explain(ending, actions)) {
      giveUpSearching("A failure did not recur under the same schedule: " + ending.summary());
    }
    done |= ending.isFailure() || tally.failure != null;
  }

  private void diverged(Ending ending) {
    runner.races().forget();
    if (ending.isFailure() && lane().search.isRetracing()) {
      // Further executions would fail for the same reason, which is not the schedule.
      tally.gaps.add(
          "The test passed once and then failed under the same schedule, so it keeps state that"
              + " cannot be rolled back: "
              + ending.summary());
      done = true;
      return;
    }
    long[] actions = runner.machine().actions();
    String difference = repeatability.difference(actions);
    if (difference == null) {
      restart(Checkpoint.Cause.DIVERGENCE, actions);
    } else {
      giveUpSearching(difference);
    }
  }

  private void giveUpSearching(String reason) {
    tally.gaps.add(reason);
    done = true;
    RecordedSamples.run(runner, tally, explainer, lane().sampling);
  }

  private void restart(Checkpoint.Cause why, long[] actions) {
    lane().restart();
    sizes.forget();
    if (portfolio.isAtTheFirst()) {
      teamwork.restarted(actions);
    }
    if (checkpoint != null && portfolio.isAtTheFirst()) {
      checkpoint.restart(why, actions, portfolio.first());
    }
    lane().resumedAt = spent();
  }
}
