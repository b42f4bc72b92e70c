package dev.heddle.internal.report.table;

import dev.heddle.internal.schedule.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the threads that a table can do without: a library started them, they run no own code, and
 * none of their steps is marked or ends the execution.
 */
final class Bystanders {
  private Bystanders() {}

  /** Their paths. */
  static Set<String> among(List<Step> steps, Set<Integer> marked) {
    Set<String> bystanders = new HashSet<>();
    Set<String> involved = new HashSet<>();
    Map<String, Integer> children = new HashMap<>();
    for (int number = 1; number <= steps.size(); number++) {
      Step step = steps.get(number - 1);
      if (step.action().equals("start")) {
        String child = step.thread() + "." + children.merge(step.thread(), 1, Integer::sum);
        if (Calls.isInternal(step)) {
          bystanders.add(child);
        }
      }
      if (!Calls.line(step).isEmpty()
          || !step.caption().hidden().isEmpty()
          || marked.contains(number)
          || number == steps.size()) {
        involved.add(step.thread());
      }
    }
    bystanders.removeAll(involved);
    return bystanders;
  }
}
