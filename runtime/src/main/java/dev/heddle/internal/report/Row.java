package dev.heddle.internal.report;

import dev.heddle.internal.schedule.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * A line of the table: one step, or the consecutive steps of one call into the JDK.
 *
 * @param first the number of the first step, counting from 1 as the schedule has them
 * @param shown the step that tells most about the call
 */
record Row(int first, int last, Step shown) {

  static List<Row> fold(List<Step> steps) {
    List<Row> rows = new ArrayList<>();
    int number = 0;
    for (Step step : steps) {
      number++;
      if (step.action().equals(Step.BEGIN)) {
        continue;
      }
      int previous = rows.size() - 1;
      if (previous >= 0 && rows.get(previous).isSameCall(step)) {
        rows.set(previous, rows.get(previous).extend(number, step));
      } else {
        rows.add(new Row(number, number, step));
      }
    }
    return rows;
  }

  String numbers() {
    return first == last ? Integer.toString(first) : first + "-" + last;
  }

  private boolean isSameCall(Step step) {
    return !step.within().isEmpty()
        && step.within().equals(shown.within())
        && step.thread().equals(shown.thread())
        && step.at().equals(shown.at());
  }

  /** Among equals, the first change is the call's effect, and the last read is its result. */
  private Row extend(int number, Step step) {
    int gain = weight(step) - weight(shown);
    boolean tellsMore = gain > 0 || (gain == 0 && step.action().equals("read"));
    return new Row(first, number, tellsMore ? step : shown);
  }

  private static int weight(Step step) {
    return switch (step.action()) {
      case "wait", "park", "await", "sleep", "spin", "join" -> 6;
      case "start", "interrupt", "choose" -> 5;
      case "update" -> 4;
      case "write", Step.BUFFER, Step.FLUSH -> 3;
      case "notify", "unpark", "count down", "acquire", "release" -> 2;
      case "read" -> 1;
      default -> 0;
    };
  }
}
