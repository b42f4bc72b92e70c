package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.report.Diagnosis;
import dev.heddle.internal.report.Finding;
import dev.heddle.internal.report.Race;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.ScheduleFiles;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.search.Dependencies;
import dev.heddle.internal.search.Script;
import dev.heddle.internal.search.Swaps.Swap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a notable execution again, this time with stacks and values, and reports what it shows. */
final class Explainer {
  /** In place of a file, for a search whose failures nobody will see. */
  static final Path NOWHERE = Path.of("");

  private static final int TRIES = 4;
  private static final String DATA_RACE = "DATA_RACE";

  private final TestId test;
  private final Runner runner;
  private final Execution execution;
  private final Tally tally;
  private final @Nullable Path file;
  private @Nullable Swap turningPoint;
  private List<Diagnosis.Mark> recordedMarks = List.of();

  /** With a file, the execution is that file's, and none is written. */
  Explainer(TestId test, Runner runner, Tally tally, @Nullable Path file) {
    this.test = test;
    this.runner = runner;
    this.execution = runner.execution;
    this.tally = tally;
    this.file = file;
  }

  /** A replay runs no other execution, so it takes its marks from the file. */
  static Explainer ofReplay(Schedule schedule, Runner runner, Tally tally, Path file) {
    Explainer explainer = new Explainer(schedule.test(), runner, tally, file);
    explainer.recordedMarks = Diagnosis.recordedIn(schedule).marks();
    return explainer;
  }

  /** To be called right after the execution. Returns false if a failure did not recur. */
  boolean explain(Ending original, long[] actions) {
    long[] schedule = actions;
    Focus focus = Focus.of(execution);
    if (original.isFailure() && file == null) {
      schedule = Shrinker.shrink(runner, original, actions);
      turningPoint = execution.graphs == null ? Turning.find(runner, schedule) : null;
    }
    for (int i = 0; i < TRIES; i++) {
      Recorder recorder = runner.newRecorder().toTheEnd(focus);
      Ending ending = runner.run(new Script(execution.machine, schedule), recorder);
      if (ending.kind() == Ending.Kind.GAP) {
        tally.gaps.add(ending.reason());
        return true;
      } else if (recorder.hasHurried() && schedule != actions && i == 0) {
        // Shrinking has changed the steps that are needed.
        focus = Focus.of(execution);
      } else if (ending.isFailure() || (!original.isFailure() && !ending.taughtSomething())) {
        report(ending, recorder);
        return true;
      }
    }
    return !original.isFailure();
  }

  /** Adds the races and the failure of the execution that was just recorded. */
  void report(Ending ending, Recorder recorder) {
    Map<String, Race> races = RaceReports.of(execution, recorder, runner.agent);
    races.keySet().removeAll(tally.races.keySet());
    if (ending.kind() == Ending.Kind.EXCEPTION) {
      String message = Texts.exception(ending.cause()) + "\nin thread \"" + ending.reason() + "\"";
      fail(ending.kind().name(), message, ending.cause(), recorder);
    } else if (ending.kind() == Ending.Kind.NOT_ROBUST) {
      fail(ending.kind().name(), "SC cannot give this execution.", null, recorder);
    } else if (ending.isFailure()) {
      String outsider = Suspects.find(execution, runner.agent);
      if (outsider == null) {
        fail(ending.kind().name(), Standstill.describe(execution, recorder), null, recorder);
      } else {
        tally.gaps.add(outsider);
      }
    } else if (!races.isEmpty() && execution.settings.races() == Settings.RaceMode.FAIL) {
      fail(DATA_RACE, describe(races), null, recorder);
    }
    if (!races.isEmpty()) {
      Path witness = tally.failure != null ? tally.failure.file() : witness(races, recorder);
      for (Map.Entry<String, Race> each : races.entrySet()) {
        Race race = each.getValue();
        tally.races.put(
            each.getKey(), new Race(race.location(), race.first(), race.second(), witness));
      }
    }
  }

  /** Replaying it fails on the race. */
  private Path witness(Map<String, Race> races, Recorder recorder) {
    Dependencies graph = new Dependencies(execution.machine);
    return save(Schedules.of(test, execution, recorder.steps(graph), DATA_RACE, describe(races)));
  }

  private void fail(String kind, String message, @Nullable Throwable cause, Recorder recorder) {
    if (!NOWHERE.equals(file)) {
      runner.output.keep();
    }
    Dependencies graph = new Dependencies(execution.machine);
    List<String> remarks = new ArrayList<>();
    if (execution.settings.isWeak() && !kind.equals(DATA_RACE)) {
      tally.weakness = Weakness.of(graph, recorder, execution.graphs != null);
      remarks.add(
          tally.weakness == Weakness.NONE
              ? "SC can give this execution too, so the failure needs no weak model and no fence helps."
              : tally.weakness.cycle());
    }
    List<Diagnosis.Mark> marks =
        tally.weakness != Weakness.NONE
            ? tally.weakness.marks()
            : Turning.marks(turningPoint, recorder);
    if (recorder.hasHurried()) {
      remarks.add("To keep to timeLimit, most steps of this long execution have no source line.");
      // A fix is found by its lines.
      tally.weakness = Weakness.NONE;
    }
    Diagnosis diagnosis =
        new Diagnosis(marks.isEmpty() ? recordedMarks : marks, remarks, List.of());
    Schedule schedule =
        Schedules.of(test, execution, recorder.steps(graph, diagnosis), kind, message);
    tally.failure = new Finding(schedule, save(schedule), cause, diagnosis);
  }

  private Path save(Schedule schedule) {
    return file != null ? file : ScheduleFiles.write(schedule);
  }

  private static String describe(Map<String, Race> races) {
    List<String> parts = new ArrayList<>();
    for (Race race : races.values()) {
      parts.add("Data race on " + race.location() + "\n" + race.first() + "\n" + race.second());
    }
    return String.join("\n", parts);
  }
}
