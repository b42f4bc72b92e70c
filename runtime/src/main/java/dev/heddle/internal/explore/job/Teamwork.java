package dev.heddle.internal.explore.job;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.checkpoint.WarmUps;
import dev.heddle.internal.explore.sharing.Crew;
import dev.heddle.internal.explore.sharing.Division;
import dev.heddle.internal.explore.sharing.FirstExecution;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.worker.Message;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Decides when workers join a search, and what becomes of the executions that they find notable.
 * This JVM runs each of those itself, so every failure, race, gap and refinement is its own. Where
 * it does not see what a worker saw, the two are not running the same program, and the search
 * starts again.
 */
final class Teamwork {
  /** The search's own ways of dealing with an execution. */
  interface Host {
    /** Runs and reports on an execution that is not counted. */
    Ending runAside(long[] actions);

    void startAgain(long[] actions);

    /** How many more executions a lane with these counts may count. */
    long allowance(Lane lane, Tally counts);
  }

  /** Under {@code workers=auto}. A shorter search would be over before a worker is warm. */
  private static final long LONG_SEARCH = TimeUnit.SECONDS.toNanos(3);

  /** A new JVM may have classes to initialise and caches to fill, so it may differ a few times. */
  private static final int MOST_DIFFERENCES = 3;

  private static final int MOST_RESTARTS_OF_WORKERS = 40;

  private final Runner runner;
  private final Tally tally;
  private final Portfolio portfolio;
  private final Host host;
  private final Crew crew;
  private final boolean wanted;
  private final boolean eager;
  private final WarmUps warmUps = new WarmUps();
  private final long start = System.nanoTime();
  private List<String> refinements;

  /** Why the current search is not shared, though a later one may be. */
  private String obstacle = "";

  private boolean names = true;
  private int restarts;
  private int differences;
  private int restartsOfWorkers;

  Teamwork(Runner runner, Tally tally, Portfolio portfolio, Host host) {
    this.runner = runner;
    this.tally = tally;
    this.portfolio = portfolio;
    this.host = host;
    Settings settings = runner.settings;
    this.wanted = settings.wantsWorkers() && runner.request.venue() != Venue.THIS_JVM;
    this.eager = settings.wantsWorkersAtOnce();
    this.crew = new Crew(runner.request, runner.agent, wanted);
    this.refinements = runner.refinements().keys();
  }

  /** Workers take a while to start, which they can do during the first executions. */
  void begin() {
    if (eager && portfolio.first().divisible() != null) {
      crew.hire();
    }
  }

  /** For a search with a checkpoint, whose old objects have no names. */
  void resumeAfter(List<Message.WarmUp> earlier) {
    earlier.forEach(run -> warmUps.add(run.refinements(), run.actions()));
    refinements = runner.refinements().keys();
    names = false;
  }

  /** Whether names that hold in this JVM alone would keep workers out. */
  boolean needsPortableNames() {
    return crew.isAvailable() && (eager || portfolio.first().division != null);
  }

  /** To be called before each execution. */
  Division.Status coordinate() {
    Lane lane = portfolio.first();
    if (!wanted && lane.savedParts == null && lane.division == null) {
      return Division.Status.WORK;
    } else if (!portfolio.isAtTheFirst()) {
      keepWorkersBusy(lane);
      return Division.Status.WORK;
    }
    Division division = lane.division;
    if (division == null) {
      return isDue(lane) ? divide(lane) : Division.Status.WORK;
    } else if (!runner.residue().exclusiveUse().isEmpty() && crew.isAvailable()) {
      goOnAlone("the test " + runner.residue().exclusiveUse());
      return Division.Status.WAIT;
    }
    return hearWitness()
        ? Division.Status.WAIT
        : division.exchange(tally, host.allowance(lane, tally), true);
  }

  /** Runs an execution that a worker has reported, and returns whether there was one. */
  boolean hearWitness() {
    Division division = portfolio.isAtTheFirst() ? portfolio.first().division : null;
    Message.Witness witness = division == null ? null : division.witness();
    if (division != null && witness != null && confirms(witness)) {
      division.believeWitness(tally);
    }
    return witness != null;
  }

  /** The first lane's search has started again, after this execution. */
  void restarted(long[] actions) {
    if (wanted) {
      warmUps.add(refinements, actions);
      crew.standDown();
    }
    refinements = runner.refinements().keys();
    obstacle = "";
    restarts++;
  }

  /** Lets the workers go, and says if they were of no use. */
  void finish() {
    String why = obstacle.isEmpty() ? crew.setback() : obstacle;
    if (wanted && !why.isEmpty() && tally.failure == null) {
      tally.warnings.add(
          (crew.hasHelped()
                  ? "The search went on with fewer workers, since "
                  : "The search stayed in one JVM, since ")
              + why
              + ".");
    }
    crew.release();
  }

  /** A search that has not got past its first execution has no parts yet. */
  private boolean isDue(Lane lane) {
    return lane.savedParts != null
        || (crew.isAvailable()
            && obstacle.isEmpty()
            && tally.executions + tally.abandoned + tally.sampled > 0
            && (eager || System.nanoTime() - start > LONG_SEARCH));
  }

  private Division.Status divide(Lane lane) {
    int before = restarts;
    Message.Plan plan = crew.isAvailable() && lane.divisible() != null ? plan(lane) : null;
    Divisible own = lane.divisible();
    if (own == null) {
      obstacle = "a search with a preemptionBound, or for cycles of states, cannot be divided";
    } else if (plan != null || (lane.savedParts != null && restarts == before)) {
      if (plan != null) {
        crew.hire();
      }
      lane.division =
          new Division(
              runner, crew, own, lane.sampling.isAllThereIs() ? null : lane.savedParts, plan);
      lane.savedParts = null;
    }
    return Division.Status.WAIT;
  }

  /** Returns null if the search has started again or is over, or if it cannot be shared. */
  private Message.@Nullable Plan plan(Lane lane) {
    int before = restarts;
    FirstExecution first =
        new FirstExecution(runner, () -> host.runAside(new long[0]).kind().isQuiet());
    Long digest = first.digest(names);
    boolean undisturbed = restarts == before && portfolio.isAtTheFirst() && tally.failure == null;
    if (first.hasRenamed()) {
      runner.refinements().noteNewStart();
      if (undisturbed) {
        lane.restart();
      }
    }
    if (!runner.residue().exclusiveUse().isEmpty()) {
      crew.dismiss("the test " + runner.residue().exclusiveUse());
    }
    if (digest == null || !undisturbed || !crew.isAvailable()) {
      return null;
    }
    return new Message.Plan(
        lane.search.getClass().getName(),
        runner.refinements().keys(),
        warmUps.runs(),
        runner.strands().paths(),
        runner.time().origin(),
        names,
        digest,
        runner.gaps().sentences());
  }

  /** While this JVM runs the merging search, the plain one goes on in the workers. */
  private void keepWorkersBusy(Lane lane) {
    Division division = lane.division;
    if (division != null && portfolio.needsTheFirst()) {
      division.exchange(lane.counts(), host.allowance(lane, lane.counts()), false);
    } else if (division != null) {
      lane.division = null;
      crew.release();
    }
  }

  /** If it does not, the search has started again or is over. */
  private boolean confirms(Message.Witness witness) {
    if (!witness.obstacle().isEmpty()) {
      goOnAlone(witness.obstacle());
      return false;
    }
    int before = restarts;
    Ending ending = host.runAside(witness.actions());
    for (int i = 0; ending.kind() == Ending.Kind.RETRY && i < MOST_DIFFERENCES; i++) {
      ending = host.runAside(witness.actions());
    }
    boolean calm = witness.ending().isQuiet();
    if (restarts != before
        || !portfolio.isAtTheFirst()
        || ending.isFailure()
        || ending.kind() == Ending.Kind.GAP
        || ending.kind() == Ending.Kind.OUT_OF_TIME) {
      return false;
    } else if (witness.ending() == Ending.Kind.RESTART
        && ++restartsOfWorkers <= MOST_RESTARTS_OF_WORKERS) {
      runner.refinements().restore(witness.refinements());
      host.startAgain(witness.actions());
    } else if (!calm
        || !ending.kind().isQuiet()
        || !runner.gaps().sentences().containsAll(witness.gaps())) {
      differ(witness);
    }
    return restarts == before;
  }

  private void differ(Message.Witness witness) {
    if (++differences <= MOST_DIFFERENCES) {
      host.startAgain(witness.actions());
    } else {
      goOnAlone(
          "an execution went another way in a worker ("
              + String.join(" ", witness.gaps()).strip()
              + (witness.gaps().isEmpty() ? witness.ending() : "")
              + ")");
    }
  }

  /** What the workers have run is not trusted. */
  private void goOnAlone(String why) {
    crew.dismiss(why);
    host.startAgain(new long[0]);
  }
}
