package dev.heddle.internal.report;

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
  private static final Set<String> BOOKKEEPING =
      Set.of("read", "write", "update", "fence", "lock", "unlock", Step.BUFFER, Step.FLUSH);

  private final Map<String, Set<Integer>> objectsByType = new HashMap<>();
  private final Map<Store, Integer> bufferingSteps = new HashMap<>();

  Phrases(List<Step> steps, List<Fold> folds) {
    for (Fold fold : folds) {
      Step step = fold.step(steps);
      if (step.object() != 0) {
        objectsByType.computeIfAbsent(type(step), type -> new HashSet<>()).add(step.object());
      }
    }
    for (int number = 1; number <= steps.size(); number++) {
      Step step = steps.get(number - 1);
      if (step.action().equals(Step.BUFFER)) {
        bufferingSteps.put(new Store(step.thread(), step.option()), number);
      }
    }
  }

  String brief(Step step) {
    return isJustItsCall(step) ? Text.fit(Calls.name(step), NAME_WIDTH) : exact(step, false);
  }

  /** A flush always names the step of its store; a read does only {@code withSource}. */
  String exact(Step step, boolean withSource) {
    String call = Text.fit(Calls.name(step), NAME_WIDTH);
    int origin = withSource ? step.source() : 0;
    if (step.action().equals(Step.FLUSH)) {
      origin = bufferingSteps.getOrDefault(new Store(step.thread(), step.option()), 0);
    }
    return (call.isEmpty() ? "" : call + ": ")
        + deed(step).strip()
        + (origin == 0 ? "" : " (from step " + origin + ")");
  }

  private static boolean isJustItsCall(Step step) {
    return BOOKKEEPING.contains(step.action()) && Calls.isInternal(step) && Calls.isMachinery(step);
  }

  private String deed(Step step) {
    String action = Text.fit(step.action(), NAME_WIDTH);
    String value = Text.fit(step.value(), VALUE_WIDTH);
    if (action.equals(Step.IDLE)) {
      return "(no thread can run: " + (value.isEmpty() ? "time passes" : value + " pass") + ")";
    } else if (action.equals("choose")) {
      return action + " " + step.option();
    } else if (action.equals("interrupt")) {
      return "interrupt a thread";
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

  /** As "int[]#1[7]", or "Account#2.balance" if the table has several accounts. */
  private String target(Step step) {
    String type = type(step);
    String member = step.target().substring(type.length());
    if (step.object() != 0 && member.startsWith("[")) {
      type += "[]#" + step.object();
    } else if (step.object() != 0 && objectsByType.getOrDefault(type, Set.of()).size() > 1) {
      type += "#" + step.object();
    } else if (Calls.name(step).startsWith(type + ".") && member.startsWith(".")) {
      return Text.fit(member.substring(1), NAME_WIDTH);
    }
    return Text.fit(type + member, NAME_WIDTH);
  }

  /** The target without its field or index. */
  private static String type(Step step) {
    String target = step.target();
    int member = Math.max(target.lastIndexOf('['), target.lastIndexOf('.'));
    return member < 0 || target.endsWith("[]") ? target : target.substring(0, member);
  }

  private record Store(String thread, int number) {}
}
