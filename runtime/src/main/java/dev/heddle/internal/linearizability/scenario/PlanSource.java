package dev.heddle.internal.linearizability.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A scenario as the arguments of the method that checks just that one. */
public final class PlanSource {
  private static final int WIDTH = 100;

  private PlanSource() {}

  public static Plan parse(
      Menu menu, List<String> before, List<List<String>> threads, List<String> after) {
    List<List<String>> labels = new ArrayList<>(threads);
    labels.add(0, before);
    labels.add(after);
    List<List<Integer>> sections = new ArrayList<>();
    for (List<String> section : labels) {
      sections.add(new ArrayList<>());
      for (String label : section) {
        sections.get(sections.size() - 1).add(menu.find(label));
      }
    }
    Plan plan = Plan.of(sections);
    if (plan.size() == 0 || plan.size() > Plan.MOST_CALLS) {
      throw new IllegalArgumentException(
          "A scenario needs 1 to " + Plan.MOST_CALLS + " calls, not " + plan.size() + ".");
    } else if (!plan.suits(menu)) {
      throw new IllegalArgumentException(
          "The scenario has calls in two threads that oneThread keeps to one.");
    }
    return plan;
  }

  /** Java source, to stand where the call of {@code check} does. */
  public static String of(Menu menu, Plan plan) {
    List<String> threads = new ArrayList<>();
    for (int thread = 1; thread <= plan.threads(); thread++) {
      threads.add("\n          " + list(menu, plan, thread));
    }
    return "  .check(\n      "
        + list(menu, plan, 0)
        + (",\n      List.of(" + String.join(",", threads) + "),\n      ")
        + list(menu, plan, plan.threads() + 1)
        + ");";
  }

  private static String list(Menu menu, Plan plan, int section) {
    List<String> literals = new ArrayList<>();
    for (int slot = plan.start(section); slot < plan.end(section); slot++) {
      literals.add(literal(menu.label(plan.call(slot))));
    }
    String line = String.join(", ", literals);
    return "List.of("
        + (line.length() < WIDTH ? line : String.join(",\n              ", literals))
        + ")";
  }

  private static String literal(String text) {
    StringBuilder source = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '"' || letter == '\\') {
        source.append('\\').append(letter);
      } else if (letter < ' ' || letter > '~') {
        // A line break must not be a Unicode escape, which the compiler would take for a real one.
        source
            .append('\\')
            .append(String.format(Locale.ROOT, letter < ' ' ? "%03o" : "u%04x", (int) letter));
      } else {
        source.append(letter);
      }
    }
    return source.append('"').toString();
  }
}
