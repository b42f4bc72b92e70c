package dev.heddle.internal.report;

import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.table.Interleaving;
import dev.heddle.internal.report.table.Table;
import dev.heddle.internal.report.table.Text;
import dev.heddle.internal.schedule.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What failed, the interleaving that led there, what to change, and how to replay it. */
final class FailureText {
  private static final int MOST_INPUTS = 20;

  private FailureText() {}

  static String of(Finding finding, boolean full) {
    Schedule schedule = finding.schedule();
    try {
      List<String> paragraphs = new ArrayList<>();
      String message =
          Text.escape(schedule.failureKind()) + ": " + Text.block(schedule.failureMessage(), "  ");
      // An exception's words are the program's, and a reader may search for them.
      paragraphs.add(schedule.failureKind().equals("EXCEPTION") ? message : wrapped(message));
      List<String> inputs =
          schedule.steps().stream()
              .filter(step -> step.action().equals("input"))
              .map(
                  step ->
                      Text.escape(step.value() + (step.at().isEmpty() ? "" : " at " + step.at())))
              .toList();
      if (!inputs.isEmpty()) {
        paragraphs.add(
            wrapped(
                "Inputs: "
                    + String.join(", ", inputs.subList(0, Math.min(MOST_INPUTS, inputs.size())))
                    + (inputs.size() > MOST_INPUTS ? ", ..." : "")));
      }
      paragraphs.add(
          Table.of(full ? Interleaving.full(finding) : Interleaving.brief(finding), !full));
      finding
          .diagnosis()
          .remarks()
          .forEach(remark -> paragraphs.add(wrapped(Text.block(remark, ""))));
      if (!finding.diagnosis().fixes().isEmpty()) {
        paragraphs.add(wrapped(fixes(finding.diagnosis().fixes())));
      }
      paragraphs.add(ReplayAdvice.of(schedule.test(), finding.file()));
      return String.join("\n\n", paragraphs);
    } catch (RuntimeException formatting) {
      // A fault of ours must not hide the user's failure.
      return "%s: %s\n\nThe steps could not be shown (%s).\nSchedule: %s"
          .formatted(schedule.failureKind(), schedule.failureMessage(), formatting, finding.file());
    }
  }

  /** A frame of a stack stays whole, so that an IDE links it. */
  private static String wrapped(String text) {
    return text.lines()
        .map(
            line ->
                line.stripLeading().startsWith("at ")
                    ? line
                    : String.join("\n", Text.wrap(line, Text.WIDTH)))
        .collect(Collectors.joining("\n"));
  }

  private static String fixes(List<String> fixes) {
    StringBuilder text =
        new StringBuilder(
            fixes.size() == 1 ? "To fix it:" : "To fix it, make all of these changes:");
    fixes.forEach(fix -> text.append("\n  - ").append(Text.block(fix, "    ")));
    return text.toString();
  }
}
