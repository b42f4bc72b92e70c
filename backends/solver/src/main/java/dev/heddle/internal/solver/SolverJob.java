package dev.heddle.internal.solver;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.explore.job.Job;
import dev.heddle.internal.solver.lift.Lifter;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.term.GivenUp;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lifts a test, and holds an {@link Inquiry} into it. */
final class SolverJob implements Job {
  private static final List<Option> REFUSED =
      List.of(
          Option.REQUIRE_PROGRESS,
          Option.REQUIRE_ROBUST,
          Option.RACES,
          Option.SPURIOUS_FAILURES,
          Option.BUFFER_BOUND,
          Option.PREEMPTION_BOUND,
          Option.CHECKPOINT);

  private final Runner runner;
  private final Settings settings;
  private final Tally tally = new Tally();

  SolverJob(Request request, Instrumenter agent) {
    settings = request.settings();
    Map<String, String> given = SettingsText.ofAll(settings);
    Map<String, String> usual = SettingsText.ofAll(Settings.DEFAULTS);
    for (Option option : REFUSED) {
      boolean differs = !Objects.equals(given.get(option.key()), usual.get(option.key()));
      if (option == Option.RACES ? settings.races() == Settings.RaceMode.FAIL : differs) {
        throw new IllegalArgumentException(
            "strategy=SOLVE cannot be used with "
                + option.key()
                + "="
                + given.get(option.key())
                + ".");
      }
    }
    // A witness has the order of all writes, so its run must not leave any out.
    Settings exact =
        SettingsText.apply(
            settings, Map.of(Option.REDUCE.key(), "false", Option.EQUIVALENCE.key(), "TRACE"));
    runner = new Runner(request.with(exact, request.keepEffects()), agent, List.of(), null);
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
      try (Oracle oracle = new Oracle(program, settings, runner::isOutOfTime)) {
        tally.started = true;
        new Inquiry(runner, tally, oracle).run();
      }
    } catch (GivenUp e) {
      tally.gaps.add(
          tally.interrupted
              ? "The solver was stopped, since the thread that called it was interrupted."
              : String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError | StackOverflowError e) {
      tally.gaps.add(String.valueOf(GivenUp.tooLarge().getMessage()));
    }
    tally.keepsEffects = runner.request.keepEffects() && tally.failure == null;
  }
}
