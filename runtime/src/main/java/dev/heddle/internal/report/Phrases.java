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

  private final Map<String, Set<Integer>> objectsByType = new HashMap<>();
  private final Map<Store, String> bufferingRows = new HashMap<>();

  Phrases(List<Row> rows) {
    for (Row row : rows) {
      Step step = row.shown();
      if (step.object() != 0) {
        objectsByType.computeIfAbsent(type(step), type -> new HashSet<>()).add(step.object());
      }
      if (step.action().equals(Step.BUFFER)) {
        bufferingRows.put(new Store(step.thread(), step.option()), row.numbers());
      }
    }
  }

  String of(Step step) {
    String value = Text.fit(step.value(), VALUE_WIDTH);
    if (step.action().equals(Step.IDLE)) {
      return "(no thread can run: " + (value.isEmpty() ? "time passes" : value + " pass") + ")";
    }
    StringBuilder phrase = new StringBuilder();
    if (!step.within().isEmpty()) {
      phrase.append(Text.fit(step.within(), NAME_WIDTH)).append(": ");
    }
    phrase.append(Text.fit(step.action(), NAME_WIDTH));
    if (!step.target().isEmpty()) {
      phrase.append(' ').append(target(step));
    }
    if (!value.isEmpty()) {
      phrase.append(beforeValue(step)).append(value);
    } else if (step.action().equals("choose")) {
      phrase.append(beforeValue(step)).append(step.option());
    }
    if (step.action().equals(Step.FLUSH)) {
      String origin = bufferingRows.get(new Store(step.thread(), step.option()));
      phrase.append(origin == null ? "" : " (from step " + origin + ")");
    }
    return phrase.toString();
  }

  private String target(Step step) {
    String name = Text.fit(step.target(), NAME_WIDTH);
    boolean ambiguous = objectsByType.getOrDefault(type(step), Set.of()).size() > 1;
    return ambiguous && step.object() != 0 ? name + "#" + step.object() : name;
  }

  private static String beforeValue(Step step) {
    return switch (step.action()) {
      case "read", "write", Step.BUFFER, Step.FLUSH -> " = ";
      default -> step.target().isEmpty() ? " " : ": ";
    };
  }

  /** The target without its field or index. */
  private static String type(Step step) {
    String target = step.target();
    int index = target.lastIndexOf('[');
    if (index >= 0) {
      return target.substring(0, index + 1);
    }
    int field = target.lastIndexOf('.');
    return field < 0 ? target : target.substring(0, field);
  }

  private record Store(String thread, int number) {}
}
