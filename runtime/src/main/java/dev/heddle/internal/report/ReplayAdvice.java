package dev.heddle.internal.report;

import dev.heddle.internal.schedule.TestId;
import java.nio.file.Path;

/** The end of a failure report: where the schedule is, and a command to paste. */
final class ReplayAdvice {
  private ReplayAdvice() {}

  static String of(TestId test, Path file) {
    return String.join(
        "\n",
        "Schedule: " + Text.escape(file.toString()),
        "To replay it, pass that file to Heddle.replay, or set heddle.replay on the test's JVM:",
        "  mvn test "
            + shellWord("-Dtest=" + test.className() + "#" + test.methodName())
            + " "
            + shellWord("-Dheddle.replay=" + file));
  }

  private static String shellWord(String word) {
    String escaped = Text.escape(word);
    return escaped.matches("[\\w./:=-]+") ? escaped : "'" + escaped.replace("'", "'\\''") + "'";
  }
}
