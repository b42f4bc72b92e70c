package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.primitive.environment.Inputs;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.Strand;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers what a replay of the execution that just ended needs. */
public final class Schedules {
  private Schedules() {}

  public static Schedule of(
      TestId test, Runner runner, List<Step> steps, String kind, String message) {
    List<String> refinements = new ArrayList<>(runner.refinements().keys());
    for (String key : Inputs.keysOf(runner.strands().started())) {
      if (!refinements.contains(key)) {
        refinements.add(key);
      }
    }
    refinements.add(Revision.MARKER);
    if (runner.request.venue().isFresh()) {
      refinements.add(runner.request.venue().marker);
    }
    if (runner.time().wasRead()) {
      refinements.add(runner.time().origin().asKey());
    }
    Map<String, String> threads = new LinkedHashMap<>();
    for (Strand strand : runner.strands().started()) {
      threads.put(strand.lineage.path, strand.name());
    }
    Map<String, String> options = new LinkedHashMap<>(SettingsText.ofModel(runner.settings));
    if (kind.equals("DATA_RACE")) {
      options.put("races", "FAIL");
    }
    return new Schedule(
        test, Runtime.version().feature(), options, refinements, threads, steps, kind, message);
  }
}
