package dev.heddle.internal.execution;

import dev.heddle.internal.linearizability.Checks;
import dev.heddle.internal.linearizability.ScenarioRun;
import dev.heddle.internal.linearizability.Site;
import dev.heddle.internal.linearizability.SpecificationRun;
import dev.heddle.internal.linearizability.history.CallTable;
import dev.heddle.internal.linearizability.history.Ruling;
import dev.heddle.internal.linearizability.history.Trial;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.guide.Guide;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.primitive.access.RaceLog;
import dev.heddle.internal.primitive.wait.Obstruction;
import dev.heddle.internal.scheduler.Observer;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.search.SystematicSearch;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a linearizability check could not within its execution: the specification has to
 * run, an equivalent execution is the one that fails, or calls are stuck and the check never goes
 * on.
 */
final class Hearings {
  /** Runs one execution. */
  interface Executions {
    Ending run(Guide guide, @Nullable Observer observer);
  }

  private static final int MOST_RETRIES = 200;

  private final Checks checks;
  private final Machine machine;
  private final RaceLog races;
  private final BooleanSupplier outOfTime;
  private final Executions executions;

  Hearings(
      Checks checks,
      Machine machine,
      RaceLog races,
      BooleanSupplier outOfTime,
      Executions executions) {
    this.checks = checks;
    this.machine = machine;
    this.races = races;
    this.outOfTime = outOfTime;
    this.executions = executions;
  }

  /** Unless it returns {@code RETRY}, the last execution that it ran is the one that ended so. */
  Ending run(Guide guide, @Nullable Observer observer) {
    boolean searches = guide instanceof SystematicSearch;
    checks.prepare(searches);
    Ending ending = executions.run(guide, observer);
    ScenarioRun run = checks.open();
    if (run == null) {
      return ending;
    } else if (ending.reason().equals(Obstruction.REASON)) {
      return obstructed(run, ending);
    }
    boolean stuck = ending.kind() == Ending.Kind.DEADLOCK || ending.kind() == Ending.Kind.LIVELOCK;
    Trial trial =
        stuck && run.history.pending() != 0 && !run.hasOtherDeadlock()
            ? checks.trialOf(run, machine)
            : ending.kind() == Ending.Kind.RETRY ? checks.adjourned() : null;
    return trial == null ? ending : hear(trial, run.site, ending, searches || observer != null);
  }

  /** A search or an observer has to run the execution again itself. */
  private Ending hear(Trial trial, Site site, Ending ending, boolean callerRetries) {
    Ruling ruling;
    try {
      ruling = checks.rule(trial);
    } catch (RuntimeException fault) {
      return new Ending(Ending.Kind.EXCEPTION, "main", fault);
    }
    if (ruling instanceof Ruling.Fails failure) {
      return new Ending(ending.kind(), failure.message(), null);
    } else if (ruling instanceof Ruling.AnotherFails) {
      return confirm(trial.witness(machine.trace()));
    } else if (ruling instanceof Ruling.Asks question) {
      long[] actions = machine.actions();
      Ending setback = ask(trial, site, question);
      if (setback == null) {
        return callerRetries ? Ending.of(Ending.Kind.RETRY) : again(actions);
      } else if (setback.kind() == Ending.Kind.RESTART) {
        // Other JVMs repeat the execution that led to a restart, and so come to the same question.
        executions.run(new Script(machine, actions), null);
      }
      return setback;
    }
    return Ending.of(
        ruling instanceof Ruling.Passes ? Ending.Kind.COMPLETE : Ending.Kind.OUT_OF_TIME);
  }

  /**
   * Goes on until the trial has no question left. Returns what kept it from that, if anything did.
   */
  private @Nullable Ending ask(Trial trial, Site site, Ruling.Asks first) {
    int retries = 0;
    for (Ruling ruling = first;
        ruling instanceof Ruling.Asks question;
        ruling = ruleQuietly(trial)) {
      if (outOfTime.getAsBoolean() && ++retries > MOST_RETRIES) {
        return Ending.of(Ending.Kind.OUT_OF_TIME);
      }
      SpecificationRun run = new SpecificationRun(site, question.calls());
      races.forget();
      checks.ask(run);
      Ending ending = executions.run(new Script(machine, site.way()), null);
      checks.ask(null);
      if (!run.conclude(ending)
          && (ending.kind() != Ending.Kind.RETRY || ++retries > MOST_RETRIES)) {
        return ending.isDiscarded() || ending.kind() == Ending.Kind.OUT_OF_TIME
            ? ending
            : Ending.gap(
                "The specification could not be run. "
                    + (ending.kind() == Ending.Kind.GAP
                        ? ending.reason()
                        : "Its execution ended as " + ending.summary() + "."));
      }
    }
    return null;
  }

  /** A fault is thrown again in the execution, where the test can see it. */
  private @Nullable Ruling ruleQuietly(Trial trial) {
    try {
      return checks.rule(trial);
    } catch (RuntimeException fault) {
      return null;
    }
  }

  private Ending confirm(long[] witness) {
    Ending ending = again(witness);
    return ending.kind().isQuiet() || ending.kind() == Ending.Kind.DIVERGED
        ? Ending.gap(
            "An order of calls that is not linearizable seemed possible, but did not come about when it was run.")
        : ending;
  }

  private Ending again(long[] actions) {
    races.forget();
    return run(new Script(machine, actions), null);
  }

  private Ending obstructed(ScenarioRun run, Ending ending) {
    CallTable table = new CallTable(run.history, run.menu());
    return new Ending(
        ending.kind(),
        "The call "
            + table.name(run.slotOf(machine.running()))
            + " "
            + ending.reason()
            + "\n\n"
            + table.text()
            + "\n",
        null);
  }
}
