package dev.heddle.internal.report;

import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds the findings that the tests print. */
final class ScheduleBuilder {
  private final Map<String, String> threads = new LinkedHashMap<>(Map.of("0", "main"));
  private final List<Step> steps = new ArrayList<>();
  private Diagnosis diagnosis = Diagnosis.NONE;

  ScheduleBuilder thread(String path, String name) {
    threads.put(path, name);
    return this;
  }

  /**
   * Takes a step a line, with its components in order between bars, then "local", then its
   * caption's call, line, result, timeout, library and name; the last may be left out.
   */
  ScheduleBuilder steps(String table) {
    for (String line : table.lines().toList()) {
      String[] cells = (line + "|".repeat(15)).split(" *\\| *", -1);
      step(
          new Step(
              cells[0],
              cells[1],
              cells[2],
              number(cells[3]),
              cells[4],
              number(cells[5]),
              cells[6],
              cells[7],
              0,
              cells[8].equals("local"),
              new Caption(
                  cells[9], cells[10], cells[13], cells[14], cells[11], cells[12], "", List.of())));
    }
    return this;
  }

  ScheduleBuilder step(Step step) {
    steps.add(step);
    return this;
  }

  ScheduleBuilder diagnosed(Diagnosis found) {
    diagnosis = found;
    return this;
  }

  Finding failing(String kind, String message) {
    TestId test = new TestId("com.acme.BankTest", "transfers", TestId.Kind.CALL, List.of());
    Schedule schedule = new Schedule(test, 17, Map.of(), List.of(), threads, steps, kind, message);
    return new Finding(schedule, Path.of("transfers-0a1b2c3d.json"), null, diagnosis);
  }

  private static int number(String cell) {
    return cell.isEmpty() ? 0 : Integer.parseInt(cell);
  }
}
