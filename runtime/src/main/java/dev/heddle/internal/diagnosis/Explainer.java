package dev.heddle.internal.diagnosis;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.recording.KeySteps;
import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.diagnosis.recording.Recorders;
import dev.heddle.internal.diagnosis.recording.Schedules;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.linearizability.ScenarioRun;
import dev.heddle.internal.linearizability.scenario.PlanSource;
import dev.heddle.internal.machine.analysis.Dependencies;
import dev.heddle.internal.machine.guide.LooseScript;
import dev.heddle.internal.machine.guide.Script;
import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.file.ScheduleFiles;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.statespace.ExpectedLoop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs a notable execution again, this time with stacks and values, and reports what it shows. */
public final class Explainer {
  /** An execution, by the actions that repeat it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Run(Ending ending, long[] actions) {}

  /** In place of a file, for a search whose failures nobody will see. */
  public static final Path NOWHERE = Path.of("");

  private static final int TRIES = 4;

  /** Of so many steps, a warning needs few stacks. A replay of its schedule takes them all. */
  private static final int LONG_EXECUTION = 2_000;

  private static final String DATA_RACE = "DATA_RACE";

  private final TestId test;
  private final Runner runner;
  private final Recorders recorders;
  private final Tally tally;
  private final @Nullable Path file;
  private List<Diagnosis.Mark> recordedMarks = List.of();
  private int refined;
  private UnaryOperator<Run> simplifier = UnaryOperator.identity();

  /** With a file, the execution is that file's, and none is written. */
  public Explainer(TestId test, Runner runner, Tally tally, @Nullable Path file) {
    this.test = test;
    this.runner = runner;
    this.recorders = new Recorders(runner);
    this.tally = tally;
    this.file = file;
  }

  /** A replay runs no other execution, so it takes its marks from the file. */
  public static Explainer ofReplay(Schedule schedule, Runner runner, Tally tally, Path file) {
    Explainer explainer = new Explainer(schedule.test(), runner, tally, file);
    explainer.recordedMarks = Diagnosis.recordedIn(schedule).marks();
    return explainer;
  }

  /** Has each failure replaced with a simpler one, which must be the last to have run. */
  public void simplifyWith(UnaryOperator<Run> newSimplifier) {
    simplifier = newSimplifier;
  }

  /** False for a search whose findings nobody will see. */
  public boolean hasReaders() {
    return !NOWHERE.equals(file);
  }

  /** To be called right after the execution. Returns false if a failure did not recur. */
  public boolean explain(Ending ending, long[] actions) {
    Run run = new Run(ending, actions);
    Run simplest = ending.isFailure() && file == null ? simplifier.apply(run) : run;
    return record(simplest.ending(), simplest.actions());
  }

  private boolean record(Ending original, long[] actions) {
    long[] schedule = actions;
    KeySteps keySteps = keySteps();
    boolean onlyWarns = !original.isFailure() && runner.settings.races() != Settings.RaceMode.FAIL;
    if (original.isFailure() && file == null && ExpectedLoop.in(runner.refinements()) == null) {
      // A run that gets stuck ends the job, and the reader must still hear of this.
      String unexplained = "An execution failed, but could not be shown: " + original.summary();
      tally.gaps.add(unexplained);
      schedule = Shrinker.shrink(runner, original, actions);
      tally.gaps.remove(unexplained);
    }
    for (int i = 0; i < TRIES; i++) {
      Recorder recorder = recorders.next().toTheEnd(keySteps);
      if (onlyWarns && actions.length > LONG_EXECUTION) {
        recorder.hurry();
      }
      Ending ending = runner.run(new Script(runner.machine(), schedule), recorder);
      if (ending.kind() == Ending.Kind.GAP) {
        tally.gaps.add(ending.reason());
        return true;
      } else if (recorder.hasHurried() && schedule != actions && i == 0) {
        // Shrinking has changed the steps that are needed.
        keySteps = keySteps();
      } else if (ending.isFailure() || (!original.isFailure() && !ending.isDiscarded())) {
        report(ending, recorder);
        return true;
      }
    }
    return !original.isFailure();
  }

  /** Adds the races and the failure of the execution that was just recorded. */
  public void report(Ending ending, Recorder recorder) {
    Map<String, RaceReports.Found> races =
        RaceReports.of(runner.races(), runner.settings.benignRaces(), recorder, runner.agent);
    races.keySet().removeAll(tally.races.keySet());
    if (ending.kind() == Ending.Kind.EXCEPTION) {
      String message = Ending.describe(ending.cause()) + "\nin thread \"" + ending.reason() + "\"";
      fail(ending.kind().name(), message, ending.cause(), recorder);
    } else if (ending.kind() == Ending.Kind.NOT_ROBUST) {
      fail(ending.kind().name(), "SC cannot give this execution.", null, recorder);
    } else if (ending.isFailure() && !ending.reason().isEmpty()) {
      fail(
          ending.kind().name(),
          ending.reason() + DeadlockReport.describeBlocked(runner.strands(), recorder),
          null,
          recorder);
    } else if (ending.isFailure()) {
      String outsider = OutsideWakers.find(runner.strands(), runner.limits(), runner.agent);
      if (outsider == null) {
        fail(
            ending.kind().name(),
            DeadlockReport.describe(runner.strands(), recorder),
            null,
            recorder);
      } else {
        tally.gaps.add(outsider);
      }
    } else if (!races.isEmpty() && runner.settings.races() == Settings.RaceMode.FAIL) {
      fail(DATA_RACE, describe(races), null, recorder, marks(races));
    }
    if (!races.isEmpty()) {
      Path witness = tally.failure != null ? tally.failure.file() : witness(races, recorder);
      races.forEach((lines, found) -> tally.races.put(lines, found.race().savedIn(witness)));
    }
  }

  /** Replaying it fails on the race. */
  private Path witness(Map<String, RaceReports.Found> races, Recorder recorder) {
    List<Step> steps = recorder.steps(new Dependencies(runner.machine()));
    Diagnosis diagnosis = new Diagnosis(marks(races), List.of(), List.of());
    return save(
        Schedules.of(test, runner, steps, DATA_RACE, describe(races))
            .marked(diagnosis.notesByStep()));
  }

  private void fail(String kind, String message, @Nullable Throwable cause, Recorder recorder) {
    fail(kind, message, cause, recorder, List.of());
  }

  private void fail(
      String kind,
      String message,
      @Nullable Throwable cause,
      Recorder recorder,
      List<Diagnosis.Mark> known) {
    if (hasReaders()) {
      runner.output.keep();
    }
    Dependencies graph = new Dependencies(runner.machine());
    List<String> remarks = new ArrayList<>();
    if (runner.settings.isWeak() && !kind.equals(DATA_RACE)) {
      tally.violation = ScViolation.of(graph, recorder, runner.settings.usesGraphs());
      remarks.add(
          tally.violation == ScViolation.NONE
              ? "SC can give this execution too, so the failure needs no weak model and no fence helps."
              : tally.violation.cycle());
    }
    List<Diagnosis.Mark> marks = new ArrayList<>(known);
    marks.addAll(tally.violation.marks());
    ExpectedLoop loop = ExpectedLoop.in(runner.refinements());
    if (loop != null) {
      marks.add(new Diagnosis.Mark(loop.start() + 1, "the loop starts here"));
      marks.add(new Diagnosis.Mark(loop.end(), "and then again from step " + (loop.start() + 1)));
    }
    if (recorder.hasHurried()) {
      remarks.add("To keep to timeLimit, most steps of this long execution have no source line.");
      // A fix is found by its lines.
      tally.violation = ScViolation.NONE;
    }
    if (recorder.hasOverflowed()) {
      remarks.add("The later rows without a number are missing, since there were too many.");
    }
    ScenarioRun scenario = runner.checks().open();
    if (scenario != null && !runner.checks().hasFaulted()) {
      remarks.add(
          "To test just this scenario, put this in place of the call of check:\n"
              + PlanSource.of(scenario.menu(), scenario.history.plan));
    }
    Schedule schedule = Schedules.of(test, runner, recorder.steps(graph), kind, message);
    if (marks.isEmpty() && file == null) {
      // This comes last, since its runs replace the recorded one.
      Diagnosis soFar = new Diagnosis(List.of(), List.copyOf(remarks), List.of());
      tally.unmarked = () -> new Finding(schedule, save(schedule), cause, soFar);
      long[] actions = runner.machine().actions();
      boolean cutShort = runner.machine().threads().size() > 1;
      runner.takeForgone();
      marks = new DecidingSteps(runner, recorder).find(tally);
      if (marks.isEmpty() && cutShort && explainWithMoreSteps(kind, cause, actions, recorder)) {
        return;
      }
      if (marks.isEmpty() && schedule.threads().size() > 1) {
        remarks.add("No step is marked, since no other order that was tried passes.");
      }
    }
    marks = marks.isEmpty() ? recordedMarks : marks;
    remarks.addAll(
        Callers.of(
            marks.stream().filter(mark -> mark.note().startsWith("passes")).toList(), recorder));
    Diagnosis diagnosis = new Diagnosis(marks, remarks, List.of());
    Schedule marked = schedule.marked(diagnosis.notesByStep());
    tally.failure = new Finding(marked, save(marked), cause, diagnosis);
  }

  /**
   * A thread that the failure never let run has not shown which accesses race with its own, so
   * those are no steps, and no detour can come before them. This tries those that the detours have
   * shown, and the reads that led straight to the failure.
   */
  private boolean explainWithMoreSteps(
      String kind, @Nullable Throwable cause, long[] actions, Recorder recorder) {
    List<String> known = runner.refinements().keys();
    Set<String> more = new HashSet<>(Objects.requireNonNullElse(runner.takeForgone(), known));
    more.addAll(recorder.lastReads());
    if (known.containsAll(more) || ++refined > TRIES) {
      return false;
    }
    ScViolation violation = tally.violation;
    runner.refinements().restore(more);
    Ending ending = runner.attempt(new LooseScript(runner.machine(), actions), null);
    if (ending.kind().name().equals(kind)
        && Ending.describe(ending.cause()).equals(Ending.describe(cause))) {
      record(ending, runner.machine().actions());
    }
    tally.violation = tally.failure == null ? violation : tally.violation;
    return tally.failure != null;
  }

  private static List<Diagnosis.Mark> marks(Map<String, RaceReports.Found> races) {
    return races.values().stream().flatMap(found -> found.marks().stream()).distinct().toList();
  }

  private Path save(Schedule schedule) {
    return file != null ? file : ScheduleFiles.write(schedule);
  }

  private static String describe(Map<String, RaceReports.Found> races) {
    List<String> parts = new ArrayList<>();
    for (RaceReports.Found found : races.values()) {
      Race race = found.race();
      parts.add("Data race on " + race.location() + "\n" + race.first() + "\n" + race.second());
    }
    return String.join("\n", parts);
  }

  private KeySteps keySteps() {
    return KeySteps.of(runner.machine().trace(), runner.races(), runner.strands().paths().size());
  }
}
