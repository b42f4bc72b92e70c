package dev.heddle.internal.solver;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.diagnosis.Explainer;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.MemoryModels;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.job.Job;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.solver.formula.Behaviours;
import dev.heddle.internal.solver.lift.Lifter;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.term.GivenUp;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.Valuation;
import dev.heddle.internal.solver.z3.Z3Solver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks for a failing execution until there is none. What it finds counts only once it has failed for real. */
final class SolverJob implements Job {
  private static final int TRIES = 20;
  private static final int MOST_OUTCOMES = 1_024;

  private final Runner runner;
  private final Settings settings;
  private final Tally tally = new Tally();
  private final Explainer explainer;

  SolverJob(Request request, Instrumenter agent) {
    settings = request.settings();
    if (settings.requireProgress()
        || settings.requireRobust()
        || settings.races() == Settings.RaceMode.FAIL
        || settings.spuriousFailures() > 0
        || settings.bufferBound() != Integer.MAX_VALUE
        || settings.preemptionBound() != Integer.MAX_VALUE
        || settings.checkpoint() != null) {
      throw new IllegalArgumentException(
          "strategy=SOLVE cannot be used with requireProgress, requireRobust, races=FAIL, spuriousFailures, a bufferBound, a preemptionBound or a checkpoint.");
    }
    // A witness has the order of all writes, so its run must not leave any out.
    Settings exact = SettingsText.apply(settings, Map.of(Option.REDUCE.key(), "false", Option.EQUIVALENCE.key(), "TRACE"));
    runner = new Runner(request.with(exact, request.keepEffects()), agent, List.of(), null);
    explainer = new Explainer(request.test(), runner, tally, null);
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
      tally.activity = "lifting the test";
      LiftedProgram program = Lifter.lift(TestEntry.of(runner), settings, runner::isOutOfTime);
      tally.activity = "solving for " + program.events.size() + " events";
      Behaviours behaviours = new Behaviours(program, MemoryModels.axiomsFor(settings));
      try (Z3Solver solver = new Z3Solver(program.terms, runner::isOutOfTime)) {
        new Inquiry(program, behaviours, solver).run();
      }
    } catch (GivenUp e) {
      tally.gaps.add(tally.interrupted ? "The solver was stopped, since the thread that called it was interrupted." : String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError | StackOverflowError e) {
      tally.gaps.add(String.valueOf(GivenUp.tooLarge().getMessage()));
    }
    tally.keepsEffects = runner.request.keepEffects() && tally.failure == null;
  }

  /** The questions about one program. */
  private final class Inquiry {
    private final LiftedProgram program;
    private final Terms terms;
    private final Behaviours behaviours;
    private final Z3Solver solver;
    private Ending last = Ending.of(Ending.Kind.RETRY);

    Inquiry(LiftedProgram program, Behaviours behaviours, Z3Solver solver) {
      this.program = program;
      this.terms = program.terms;
      this.behaviours = behaviours;
      this.solver = solver;
    }

    void run() {
      boolean awaitsAll = settings.requireTermination() || runner.request.test().kind() == TestId.Kind.MAIN;
      Witness failing = find(terms.or(program.haltsAs(Halt.Kind.FAILS), behaviours.isStuck(awaitsAll)));
      if (failing != null && !fails(failing)) {
        tally.gaps.add("The solver found an execution that fails, but it did not fail on the real JVM. That is a fault of Heddle's, unless a handler takes the exception, or the framework expects it.");
      }
      if (failing == null && tryCuts()) {
        conclude();
      }
    }

    /** What was not lifted is often the message of a failure, so it is run. Returns whether nothing is cut. */
    private boolean tryCuts() {
      List<Halt> open = new ArrayList<>(program.halts.stream().filter(halt -> !halt.reason().isEmpty()).toList());
      for (int tries = 0; tries < TRIES && tally.failure == null; tries++) {
        Witness cut = find(open.stream().map(Halt::guard).reduce(terms.no, terms::or));
        if (cut == null) {
          return tries == 0;
        } else if (cut.halts(Halt.Kind.CUT).isEmpty() || !fails(cut)) {
          open.stream().filter(halt -> cut.values.holds(halt.guard())).forEach(halt -> tally.gaps.add(halt.reason()));
          open.removeIf(halt -> tally.gaps.contains(halt.reason()));
        }
      }
      return false;
    }

    /** A proof needs an execution that passes. One is run, which also checks the lifter. */
    private void conclude() {
      Witness passing = find(behaviours.completes());
      if (passing == null) {
        tally.gaps.add("Heddle.assume dropped every execution, so nothing was shown.");
        return;
      }
      if (!fails(passing) && last.kind() != Ending.Kind.COMPLETE) {
        tally.gaps.add("The solver found an execution that passes, but it did not end on the real JVM. That is a fault of Heddle's.");
      }
      listOutcomes(passing);
      program.assumptions.forEach(sentence -> runner.assumptions().add(sentence, sentence));
      if (program.threads.size() > 1 && settings.races() != Settings.RaceMode.OFF) {
        runner.assumptions().add("races", "Data races are harmless, since the solver does not look for them (a search does).");
      }
    }

    private void listOutcomes(Witness first) {
      Set<String> outcomes = new HashSet<>();
      List<Term> unseen = new ArrayList<>(program.observations.stream().map(LiftedProgram.Observation::guard).toList());
      Witness next = first;
      for (int count = 0; next != null && count < MOST_OUTCOMES; count++) {
        for (int i = 0; i < unseen.size(); i++) {
          LiftedProgram.Observation observation = program.observations.get(i);
          Valuation values = next.values;
          if (values.holds(observation.guard())) {
            outcomes.add(observation.text().apply(values));
            Term same = observation.terms().stream().map(term -> terms.equal(term, values.of(term))).reduce(terms.yes, terms::and);
            unseen.set(i, terms.and(unseen.get(i), terms.not(same)));
          }
        }
        next = find(terms.and(behaviours.completes(), unseen.stream().reduce(terms.no, terms::or)));
      }
      outcomes.forEach(outcome -> tally.observe(outcome, 1));
      if (next != null) {
        tally.warnings.add("The test has more outcomes than the solver has listed.");
      }
    }

    private @Nullable Witness find(Term goal) {
      Valuation values = solver.satisfy(Stream.concat(behaviours.facts.stream(), Stream.of(goal)).toList());
      return values == null ? null : new Witness(program, behaviours.communication, values);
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
      return ending.isFailure() && explainer.explain(ending, runner.machine().actions()) && tally.failure != null;
    }
  }
}
