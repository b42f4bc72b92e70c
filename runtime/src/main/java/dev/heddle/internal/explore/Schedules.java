package dev.heddle.internal.explore;

import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers what a replay of the execution that just ended needs. */
final class Schedules {
  private Schedules() {}

  static Schedule of(
      TestId test, Execution execution, List<Step> steps, String kind, String message) {
    List<String> lessons = new ArrayList<>(execution.learning.lessons.keys());
    lessons.add(Revision.MARKER);
    if (execution.time.wasRead()) {
      lessons.add(execution.time.origin.asLesson());
    }
    Map<String, String> threads = new LinkedHashMap<>();
    for (Strand strand : execution.strands.started()) {
      threads.put(strand.lineage.path, Texts.name(strand));
    }
    Map<String, String> options = new LinkedHashMap<>(SettingsText.ofModel(execution.settings));
    if (kind.equals("DATA_RACE")) {
      options.put("races", "FAIL");
    }
    return new Schedule(
        test, Runtime.version().feature(), options, lessons, threads, steps, kind, message);
  }
}
