package dev.heddle.internal.report;

import dev.heddle.internal.schedule.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One step, or the consecutive steps of one call into the JDK. Steps count from 1.
 *
 * @param shown the number of the step that tells most about the call
 */
record Fold(int first, int last, int shown) {

  /** A marked step is never hidden, and shares its fold with no other. */
  static List<Fold> of(List<Step> steps, Set<Integer> marked) {
    List<Fold> folds = new ArrayList<>();
    for (int number = 1; number <= steps.size(); number++) {
      Step step = steps.get(number - 1);
      boolean alone = marked.contains(number);
      if (!alone && isHidden(step)) {
        continue;
      }
      Fold open = folds.isEmpty() || alone ? null : folds.get(folds.size() - 1);
      if (open != null && !marked.contains(open.last) && Calls.areSame(open.step(steps), step)) {
        // Among equals the last is the call's result, or the write that completes its effect.
        int shown = weight(step) >= weight(open.step(steps)) ? number : open.shown;
        folds.set(folds.size() - 1, new Fold(open.first, number, shown));
      } else {
        folds.add(new Fold(number, number, number));
      }
    }
    return folds;
  }

  Step step(List<Step> steps) {
    return steps.get(shown - 1);
  }

  /** The program's own locks stay: one that a single thread took may be what another waits for. */
  private static boolean isHidden(Step step) {
    return switch (step.action()) {
      case Step.BEGIN, "end" -> true;
      case "read", "write", "update", Step.BUFFER, Step.FLUSH -> step.local();
      default -> false;
    };
  }

  private static int weight(Step step) {
    return switch (step.action()) {
      case "start", "interrupt", "choose" -> 6;
      case "wait", "park", "await", "sleep", "spin", "join" -> 5;
      case "notify", "unpark", "count down", "acquire", "release" -> 4;
      case "write", Step.BUFFER -> 3;
      case "update" -> step.value().endsWith("(unchanged)") ? 0 : 3;
      case Step.FLUSH -> 2;
      case "read" -> 1;
      default -> 0;
    };
  }
}
