package dev.heddle.internal.report.html;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Builds the tests that reports show. */
final class SampleEntries {
  private SampleEntries() {}

  /** Rounds of four steps: one thread buffers and flushes a value, and the other reads twice. */
  static Entry failing(String text, int rounds) {
    List<Step> steps = new ArrayList<>();
    for (int round = 1; round <= rounds; round++) {
      int store = steps.size() + 1;
      steps.add(
          new Step(
              "0", Step.BUFFER, "Box.x", 1, text, round, "Box.java:1", "", 0, false, Caption.NONE));
      steps.add(new Step("0.1", "read", "Box.own", 1, "0", 0, text, "", 0, true, Caption.NONE));
      steps.add(
          new Step(
              "0", Step.FLUSH, "Box.x", 1, text, round, "Box.java:1", "", 0, false, Caption.NONE));
      steps.add(new Step("0.1", "read", "Box.x", 1, text, 0, text, "", store, false, Caption.NONE));
    }
    TestId test = new TestId("BoxTest", "shares", TestId.Kind.CALL, List.of());
    Map<String, String> threads = new TreeMap<>(Map.of("0", "main", "0.1", text));
    Schedule schedule =
        new Schedule(test, 17, Map.of(), List.of(), threads, steps, "EXCEPTION", text);
    Diagnosis diagnosis =
        new Diagnosis(List.of(new Diagnosis.Mark(1, text)), List.of(text), List.of(text));
    return failing(text, schedule, diagnosis);
  }

  static Entry failing(String text, Schedule schedule, Diagnosis diagnosis) {
    Result result =
        new Result(
            Settings.DEFAULTS,
            2,
            0,
            0,
            0,
            Map.of(text, 2L),
            new Finding(schedule, Path.of("shares.json"), null, diagnosis),
            List.of(new Race(text, text, text)),
            List.of(text),
            Duration.ZERO,
            List.of(),
            List.of());
    return new Entry(text, new Comparison(List.of(result)), "");
  }
}
