package dev.heddle.internal.report.table;

import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the steps of one table into words. */
final class Phrases {
  private static final int NAME_WIDTH = 80;
  private static final int VALUE_WIDTH = 60;
  private static final int FEW_STEPS = 8;

  private final Map<String, Set<Integer>> objectsByType = new HashMap<>();
  private final Map<Store, Integer> bufferingSteps = new HashMap<>();

  Phrases(List<Step> steps, List<Fold> folds) {
    folds.forEach(fold -> count(fold.step()));
    for (int number = 1; number <= steps.size(); number++) {
      Step step = steps.get(number - 1);
      step.caption().hidden().forEach(this::count);
      if (step.action().equals(Step.BUFFER)) {
        bufferingSteps.put(new Store(step.thread(), step.option()), number);
      }
    }
  }

  /** A call goes by its name, unless a step of it says more. */
  String brief(Fold fold) {
    Step step = fold.step();
    String call = Text.fit(Calls.name(step), NAME_WIDTH);
    boolean isCutShort =
        fold.result().isEmpty()
            && fold.size() <= FEW_STEPS
            && !Calls.isMachinery(step)
            && (Calls.isInTheJdk(step) || (fold.reachesAMark() && fold.writes()));
    if (call.isEmpty() || fold.hasNews() || isCutShort) {
      return callAndDeed(step, false) + returning(fold.result(), ", ");
    } else if (fold.reachesAMark()) {
      return call + (fold.followsAMark() ? " goes on" : " begins");
    }
    String value = returning(fold.result(), " ");
    return call
        + (value.isEmpty() && fold.followsAMark()
            ? fold.result().isEmpty() ? " goes on" : " returns"
            : value);
  }

  /** An access or a call that is no step. */
  String between(Step hidden) {
    return hidden.action().equals(Caption.CALL)
        ? Text.fit(Calls.name(hidden), NAME_WIDTH) + returning(hidden.caption().result(), " ")
        : deed(hidden);
  }

  /** A flush always names the step of its store; a read does only {@code withSource}. */
  String exact(Fold fold, boolean withSource) {
    Step step = fold.step();
    String line = Text.fit(Calls.libraryLine(step), NAME_WIDTH);
    return callAndDeed(step, withSource)
        + (line.isEmpty() ? "" : " at " + line)
        + returning(fold.result(), ", ");
  }

  private String callAndDeed(Step step, boolean withSource) {
    String call = Text.fit(Calls.name(step), NAME_WIDTH);
    String timeout = Text.fit(step.caption().timeout(), VALUE_WIDTH);
    int origin = withSource ? step.source() : 0;
    if (step.action().equals(Step.FLUSH)) {
      origin = bufferingSteps.getOrDefault(new Store(step.thread(), step.option()), 0);
    }
    return (call.isEmpty() ? "" : call + ": ")
        + deed(step).strip()
        + (timeout.isEmpty() ? "" : " (timed out after " + timeout + ")")
        + (origin == 0 ? "" : " (from step " + origin + ")");
  }

  private static String returning(String result, String separator) {
    if (result.isEmpty() || result.equals(Caption.NO_VALUE) || KotlinNames.isNoValue(result)) {
      return "";
    }
    return separator
        + (KotlinNames.suspends(result) ? "suspends" : "returns " + Text.fit(result, VALUE_WIDTH));
  }

  private void count(Step step) {
    if (step.object() != 0 && step.caption().name().isEmpty()) {
      objectsByType.computeIfAbsent(type(step), type -> new HashSet<>()).add(step.object());
    }
  }

  private String deed(Step step) {
    String action = Text.fit(step.action(), NAME_WIDTH);
    String value = Text.fit(step.value(), VALUE_WIDTH);
    if (action.equals(Step.IDLE)) {
      return "(no thread can run: " + (value.isEmpty() ? "time passes" : value + " pass") + ")";
    } else if (action.equals("choose")) {
      return action + " " + step.option();
    } else if (action.equals("await task") || action.equals("take task")) {
      return "look for a task";
    } else if (action.equals("interrupt")) {
      // Format 1 has the flag's values, and not the thread.
      return "interrupt " + (value.isEmpty() || value.endsWith(" -> true") ? "a thread" : value);
    } else if (step.target().isEmpty() || step.target().equals("Thread")) {
      return action + " " + value;
    }
    String beforeValue =
        switch (action) {
          case "read", "write", Step.BUFFER, Step.FLUSH -> " = ";
          default -> ": ";
        };
    return action + " " + target(step) + (value.isEmpty() ? "" : beforeValue + value);
  }

  /** An object goes without its number if it is the first of its type, and alone in the table. */
  private String target(Step step) {
    if (!step.caption().name().isEmpty()) {
      return Text.fit(KotlinNames.field(step.caption().name()), NAME_WIDTH);
    }
    String type = type(step);
    String target = KotlinNames.field(step.target());
    String member = target.substring(Math.min(type.length(), target.length()));
    boolean several = objectsByType.getOrDefault(type, Set.of()).size() > 1;
    if (!several && Calls.name(step).startsWith(type + ".") && member.startsWith(".")) {
      return Text.fit(member.substring(1), NAME_WIDTH);
    }
    boolean numbered = several || step.object() > 1 || member.startsWith("[");
    return Text.fit(Targets.numbered(target, numbered ? step.object() : 0), NAME_WIDTH);
  }

  private static String type(Step step) {
    return Targets.type(step.target());
  }

  private record Store(String thread, int number) {}
}
