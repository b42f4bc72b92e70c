package dev.heddle.internal.report.html;

import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds the data of a failure, step by step. Thread 0 is "main", and thread N is "worker-N". */
final class SampleFailure {
  private final Map<String, String> threads = new LinkedHashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<Diagnosis.Mark> marks = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> classPath = new ArrayList<>();
  private String message = "It failed.";
  private String at = "InventoryReservationServiceConcurrencyTest.java:120";

  SampleFailure at(String line) {
    at = line;
    return this;
  }

  SampleFailure writes(int thread, int times) {
    for (int i = 0; i < times; i++) {
      step(thread, "write", 0, 0);
    }
    return this;
  }

  SampleFailure reads(int thread, int source) {
    return step(thread, "read", 0, source);
  }

  SampleFailure step(int thread, String action, int store, int source) {
    String path = thread == 0 ? "0" : "0." + thread;
    threads.put(path, thread == 0 ? "main" : "worker-" + thread);
    String target = "InventoryReservation.remainingQuantity";
    steps.add(new Step(path, action, target, 1, "1", store, at, "", source, false, Caption.NONE));
    return this;
  }

  SampleFailure decidedBy(int first, int second) {
    marks.add(new Diagnosis.Mark(first, "passes if after step " + second));
    marks.add(new Diagnosis.Mark(second, "passes if before step " + first));
    return this;
  }

  SampleFailure saying(String text) {
    message = text;
    return this;
  }

  SampleFailure remarking(String text) {
    remarks.add(text);
    return this;
  }

  SampleFailure compiledTo(Path classes) {
    classPath.add(classes.toString());
    return this;
  }

  /** A second test is there so that the list of tests takes its room. */
  String json() throws IOException {
    TestId test = new TestId("BoxTest", "shares", TestId.Kind.CALL, List.of());
    Schedule schedule =
        new Schedule(
            test, 17, Map.of(), List.of(), threads, steps, "EXCEPTION", message, classPath);
    Entry entry = SampleEntries.failing("v", schedule, new Diagnosis(marks, remarks, List.of()));
    return ReportJson.of("", List.of(entry, new Entry("Disk.reads", null, "It blocks.")));
  }
}
