package dev.heddle.internal.linearizability;

import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.linearizability.history.Answer;
import dev.heddle.internal.linearizability.history.Ruling;
import dev.heddle.internal.linearizability.history.Trial;
import dev.heddle.internal.linearizability.scenario.Chooser;
import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.linearizability.scenario.Plan;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The linearizability checks of a test: where an execution is in them, and what all have learnt.
 */
public final class Checks implements State {
  public static final Feature<Checks> KEY = Feature.of(Checks.class);

  /**
   * The specification's answers are dropped after it has made so many calls, to bound their memory.
   */
  private static final int MOST_ANSWERS = 400_000;

  private final BooleanSupplier outOfTime;
  @Lasting private final Map<Long, Site> sites = new HashMap<>();
  @Lasting private int answers;
  @Lasting private boolean met;
  @Lasting private boolean judgesClasses;
  @Lasting private @Nullable SpecificationRun question;
  @Lasting private int leastSize = 1;
  @Lasting private int mostSize = Plan.MOST_CALLS;

  private int count;
  private int caller;
  private int size;
  private boolean given;
  private boolean faulted;
  private @Nullable Site site;
  private @Nullable ScenarioRun open;
  private @Nullable Trial adjourned;

  public Checks(BooleanSupplier outOfTime) {
    this.outOfTime = outOfTime;
  }

  public static Checks of(Strand strand) {
    return strand.shared(KEY);
  }

  /** Whether any execution has come to a check. */
  public boolean wereMet() {
    return met;
  }

  /** The scenario that the execution is in, or in which it ended. */
  public @Nullable ScenarioRun open() {
    return open;
  }

  /**
   * How far the execution's choices lead, or null if it chose no scenario from all of some size.
   */
  public @Nullable Reach reach() {
    return site == null || given ? null : new Reach(site.check(), size, site.alone());
  }

  /** Whether the execution failed because its results or its specification cannot be compared. */
  public boolean hasFaulted() {
    return faulted;
  }

  /**
   * Has checks choose only scenarios of these sizes. Their schedules need a {@link Pin} to replay.
   */
  public void keepTo(int least, int most) {
    leastSize = least;
    mostSize = most;
  }

  /**
   * To be called before an execution. A search's stands for its class, and any other for itself.
   */
  public void prepare(boolean forASearch) {
    judgesClasses = forASearch;
    if (answers > MOST_ANSWERS) {
      sites.clear();
      answers = 0;
    }
  }

  /** Has executions run the specification in place of a scenario, or with null, no longer. */
  public void ask(@Nullable SpecificationRun run) {
    question = run;
    answers += run == null ? 0 : run.length();
  }

  /** The trial that the execution ended for, since that needs other executions; or null. */
  public @Nullable Trial adjourned() {
    return adjourned;
  }

  public Trial trialOf(ScenarioRun run, Machine machine) {
    boolean wholeClass = judgesClasses && !run.history.causal;
    return new Trial(
        run.history, run.menu(), run.site.answers(), wholeClass ? machine.trace() : null);
  }

  /** As {@link Trial#rule}. */
  public Ruling rule(Trial trial) {
    faulted = true;
    Ruling ruling = trial.rule(outOfTime);
    faulted = false;
    return ruling;
  }

  @Override
  public void reset() {
    count = caller = size = 0;
    given = faulted = false;
    site = null;
    open = null;
    adjourned = null;
  }

  /** No state is read once a check has begun. */
  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.value(count).history(caller).history(size).history(given).history(faulted);
    visitor.history(site).history(open).history(adjourned);
  }

  /** Returns the number of the check. */
  int begin(Strand strand) {
    met = true;
    if (caller != 0 && caller != strand.id) {
      throw new IllegalStateException(
          "All checks of a test must be called by one thread, and none by an operation.");
    } else if (open != null && open.isRunning()) {
      throw new IllegalStateException("An operation or a subject cannot call check itself.");
    }
    caller = strand.id;
    open = null;
    return ++count;
  }

  Site site(Strand strand, Menu menu) {
    Machine machine = strand.scheduler().machine();
    long key = Raw.mix(Raw.mix(machine.trace().digest()) + menu.size());
    long[] way = machine.actions();
    Site known = sites.get(key);
    // Digests of different choices often collide.
    while (known != null && (known.check() != count || !Arrays.equals(known.way(), way))) {
      known = sites.get(++key);
    }
    if (known == null) {
      known = new Site(count, way, !strand.heap.hasBranched(), new Answer(menu.size()));
      sites.put(key, known);
      answers++;
    }
    return known;
  }

  int chooseSize(int most, Chooser chooser) {
    int choice = chooser.choose(Math.max(0, Math.min(most, mostSize) - leastSize + 1) + 1, true);
    return choice == 0 ? 0 : leastSize + choice - 1;
  }

  void noteSize(int chosen, Site at) {
    size = chosen;
    site = at;
  }

  void noteGivenScenario() {
    given = true;
  }

  boolean hasChosen() {
    return size > 0;
  }

  @Nullable SpecificationRun question() {
    return question;
  }

  void open(ScenarioRun run) {
    open = run;
  }

  void close() {
    open = null;
  }

  void adjourn(Trial trial) {
    adjourned = trial;
  }
}
