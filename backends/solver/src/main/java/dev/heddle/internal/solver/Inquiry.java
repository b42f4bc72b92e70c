package dev.heddle.internal.solver;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.Explainer;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.solver.formula.Behaviours;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.term.GivenUp;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.Valuation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Asks for a failing execution until there is none. What it finds counts only once it has failed
 * for real.
 */
final class Inquiry {
  private static final int TRIES = 20;
  private static final int MOST_OUTCOMES = 1_024;

  private final Runner runner;
  private final Settings settings;
  private final Tally tally;
  private final Explainer explainer;
  private final LiftedProgram program;
  private final Terms terms;
  private final Behaviours behaviours;
  private final Oracle oracle;
  private Ending last = Ending.of(Ending.Kind.RETRY);

  Inquiry(Runner runner, Tally tally, Oracle oracle) {
    this.runner = runner;
    this.settings = runner.settings;
    this.tally = tally;
    this.oracle = oracle;
    this.program = oracle.program;
    this.terms = program.terms;
    this.behaviours = oracle.behaviours;
    this.explainer = new Explainer(runner.request.test(), runner, tally, null);
  }

  void run() {
    boolean awaitsAll =
        settings.requireTermination() || runner.request.test().kind() == TestId.Kind.MAIN;
    Witness failing =
        oracle.findAgain(
            terms.or(program.haltsAs(Halt.Kind.FAILS), behaviours.isStuck(awaitsAll)),
            runner.request.test());
    if (failing != null && !fails(failing)) {
      tally.gaps.add(
          !awaitsAll
                  && failing.halts(Halt.Kind.FAILS).isEmpty()
                  && failing.values.holds(program.threads.get(0).ended())
              ? "A thread that nobody joins can wait for a lock for good, and the solver cannot tell whether that may be in a cycle. A search can."
              : "The solver found an execution that fails, but it did not fail on the real JVM. That is a fault of Heddle's, unless a handler takes the exception, or the framework expects it.");
    }
    if (failing == null && tryCuts()) {
      conclude();
    }
  }

  /**
   * What was not lifted is often the message of a failure, so it is run. Returns whether nothing is
   * cut.
   */
  private boolean tryCuts() {
    List<Halt> open =
        new ArrayList<>(program.halts.stream().filter(halt -> !halt.reason().isEmpty()).toList());
    for (int tries = 0; tries < TRIES && tally.failure == null; tries++) {
      Witness cut = oracle.find(open.stream().map(Halt::guard).reduce(terms.no, terms::or));
      if (cut == null) {
        return tries == 0;
      } else if (cut.halts(Halt.Kind.CUT).isEmpty() || !fails(cut)) {
        open.stream()
            .filter(halt -> cut.values.holds(halt.guard()))
            .forEach(halt -> tally.gaps.add(halt.reason()));
        open.removeIf(halt -> tally.gaps.contains(halt.reason()));
      }
    }
    return false;
  }

  /** A proof needs an execution that passes. One is run, which also checks the lifter. */
  private void conclude() {
    Witness passing = oracle.find(behaviours.completes());
    if (passing == null) {
      tally.gaps.add("Heddle.assume dropped every execution, so nothing was shown.");
      return;
    }
    if (!fails(passing) && last.kind() != Ending.Kind.COMPLETE) {
      tally.gaps.add(
          "The solver found an execution that passes, but it did not end on the real JVM. That is a fault of Heddle's.");
    }
    listOutcomes(passing);
    program.assumptions.forEach(sentence -> runner.assumptions().add(sentence, sentence));
    if (program.threads.size() > 1 && settings.races() != Settings.RaceMode.OFF) {
      runner
          .assumptions()
          .add(
              "races",
              "Data races are harmless, since the solver does not look for them (a search does).");
    }
  }

  private void listOutcomes(Witness first) {
    Set<String> outcomes = new HashSet<>();
    List<Term> unseen =
        new ArrayList<>(
            program.observations.stream().map(LiftedProgram.Observation::guard).toList());
    Witness next = first;
    for (int count = 0; next != null && count < MOST_OUTCOMES; count++) {
      for (int i = 0; i < unseen.size(); i++) {
        LiftedProgram.Observation observation = program.observations.get(i);
        Valuation values = next.values;
        if (values.holds(observation.guard())) {
          outcomes.add(observation.text().apply(values));
          Term same =
              observation.terms().stream()
                  .map(term -> terms.equal(term, values.of(term)))
                  .reduce(terms.yes, terms::and);
          unseen.set(i, terms.and(unseen.get(i), terms.not(same)));
        }
      }
      next =
          oracle.find(
              terms.and(behaviours.completes(), unseen.stream().reduce(terms.no, terms::or)));
    }
    outcomes.forEach(outcome -> tally.observe(outcome, 1));
    if (next != null) {
      tally.warnings.add("The test has more outcomes than the solver has listed.");
    }
  }

  /** Runs it, and reports a failure if it has one. */
  private boolean fails(Witness witness) {
    runner.refinements().restore(witness.refinements());
    Ending ending = Ending.of(Ending.Kind.RETRY);
    for (int i = 0; i < TRIES && ending.isDiscarded(); i++) {
      runner.races().forget();
      ending = runner.run(new WitnessGuide(runner, witness), null);
    }
    if (ending.kind() == Ending.Kind.OUT_OF_TIME) {
      throw GivenUp.outOfTime();
    } else if (ending.kind() == Ending.Kind.GAP) {
      throw new GivenUp(ending.reason());
    }
    tally.executions++;
    last = ending;
    return ending.isFailure()
        && explainer.explain(ending, runner.machine().actions())
        && tally.failure != null;
  }
}
