package dev.heddle.internal.linearizability.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Keeps a test to one scenario, which then takes no choices. It stands among the refinements, so
 * that a schedule has it.
 *
 * @param check which of the test's checks runs it, counting from 1; the others run nothing
 */
public record Pin(int check, Plan plan) {
  /** The key that says that there is one. */
  public static final String KEY = "scenario";

  /** The keys must be those of a search with a pin. One that cannot be read pins nothing to run. */
  public static Pin in(List<String> keys) {
    for (String key : keys) {
      if (key.startsWith(KEY + " ")) {
        return parse(key.substring(KEY.length() + 1));
      }
    }
    return new Pin(0, Plan.NONE);
  }

  /** The other keys. */
  public static List<String> without(List<String> keys) {
    List<String> others = new ArrayList<>();
    for (String key : keys) {
      if (!key.equals(KEY) && !key.startsWith(KEY + " ")) {
        others.add(key);
      }
    }
    return others;
  }

  /** The keys with this pin, as "scenario 1/0/2,2/1/": the check, and the calls of each section. */
  public List<String> among(List<String> keys) {
    StringJoiner text = new StringJoiner("/", KEY + " ", "").add(Integer.toString(check));
    for (List<Integer> section : plan.sections()) {
      StringJoiner calls = new StringJoiner(",");
      for (int call : section) {
        calls.add(Integer.toString(call));
      }
      text.add(calls.toString());
    }
    List<String> all = without(keys);
    all.add(KEY);
    all.add(text.toString());
    return all;
  }

  private static Pin parse(String text) {
    String[] parts = text.split("/", -1);
    List<List<Integer>> sections = new ArrayList<>();
    try {
      for (int i = 1; i < parts.length; i++) {
        sections.add(new ArrayList<>());
        for (String call : parts[i].isEmpty() ? new String[0] : parts[i].split(",", -1)) {
          sections.get(i - 1).add(Math.max(0, Integer.parseInt(call)));
        }
      }
      Plan plan = sections.size() < 2 ? Plan.NONE : Plan.of(sections);
      return new Pin(Integer.parseInt(parts[0]), plan.size() > Plan.MOST_CALLS ? Plan.NONE : plan);
    } catch (NumberFormatException e) {
      return new Pin(0, Plan.NONE);
    }
  }
}
