package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.report.Finding;
import dev.heddle.internal.report.Race;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.ScheduleFiles;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.search.Script;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a notable execution again, this time with stacks and values, and reports what it shows. */
final class Explainer {
  private static final int TRIES = 4;

  private final TestId test;
  private final Runner runner;
  private final Execution execution;
  private final Tally tally;

  Explainer(TestId test, Runner runner, Tally tally) {
    this.test = test;
    this.runner = runner;
    this.execution = runner.execution;
    this.tally = tally;
  }

  /** Returns false if a failure did not recur. */
  boolean explain(Ending original, long[] actions) {
    for (int i = 0; i < TRIES; i++) {
      Recorder recorder = new Recorder(execution);
      Ending ending = runner.run(new Script(execution.machine, actions), recorder);
      if (ending.kind() == Ending.Kind.GAP) {
        tally.gaps.add(ending.reason());
        return true;
      } else if (ending.kind() == original.kind() || ending.isFailure()) {
        report(ending, recorder, null);
        return true;
      } else if (original.kind() == Ending.Kind.ABANDONED
          && ending.kind() == Ending.Kind.COMPLETE) {
        report(ending, recorder, null);
        return true;
      }
    }
    return !original.isFailure();
  }

  /** Adds the races and the failure of the execution just recorded, which may come from a file. */
  void report(Ending ending, Recorder recorder, @Nullable Path file) {
    Map<String, Race> races = RaceReports.of(execution, recorder, runner.agent);
    for (Map.Entry<String, Race> race : races.entrySet()) {
      tally.races.putIfAbsent(race.getKey(), race.getValue());
    }
    if (ending.kind() == Ending.Kind.EXCEPTION) {
      String message = Texts.exception(ending.cause()) + "\nin thread \"" + ending.reason() + "\"";
      fail(ending.kind().name(), message, ending.cause(), recorder, file);
    } else if (ending.isFailure()) {
      String outsider = Suspects.find(execution, runner.agent);
      if (outsider == null) {
        fail(ending.kind().name(), Standstill.describe(execution, recorder), null, recorder, file);
      } else {
        tally.gaps.add(outsider);
      }
    } else if (!races.isEmpty() && execution.settings.races() == Settings.RaceMode.FAIL) {
      Race race = races.values().iterator().next();
      String message =
          "Data race on " + race.location() + "\n" + race.first() + "\n" + race.second();
      fail("DATA_RACE", message, null, recorder, file);
    }
  }

  private void fail(
      String kind,
      String message,
      @Nullable Throwable cause,
      Recorder recorder,
      @Nullable Path file) {
    runner.output.keep();
    Schedule schedule = schedule(kind, message, recorder);
    tally.failure =
        new Finding(schedule, file != null ? file : ScheduleFiles.write(schedule), cause);
  }

  private Schedule schedule(String kind, String message, Recorder recorder) {
    List<String> lessons = new ArrayList<>(execution.learning.lessons.keys());
    if (execution.time.wasRead()) {
      lessons.add(execution.time.origin.asLesson());
    }
    Map<String, String> threads = new LinkedHashMap<>();
    for (Strand strand : execution.strands.started()) {
      threads.put(strand.lineage.path, Texts.name(strand));
    }
    return new Schedule(
        test,
        Runtime.version().feature(),
        SettingsText.ofModel(execution.settings),
        lessons,
        threads,
        recorder.steps(),
        kind,
        message);
  }
}
