package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.linearizability.scenario.Plan;
import dev.heddle.internal.report.table.Grid;
import dev.heddle.internal.report.table.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The calls of a history and what they gave, with a column for each thread. Calls count from 1. */
public final class CallTable {
  private final CallHistory history;
  private final Menu menu;
  private final Plan plan;

  public CallTable(CallHistory history, Menu menu) {
    this.history = history;
    this.menu = menu;
    this.plan = history.plan;
  }

  /** The name of a scenario's thread, counting from 1. */
  public static String threadName(int thread) {
    return "thread " + thread;
  }

  public String text() {
    List<String> headers = new ArrayList<>(List.of(""));
    int longest = 0;
    for (int thread = 1; thread <= plan.threads(); thread++) {
      headers.add(threadName(thread));
      longest = Math.max(longest, plan.end(thread) - plan.start(thread));
    }
    // The thread that checks has a column only if it makes calls.
    int from = plan.end(0) == 0 && plan.start(plan.threads() + 1) == plan.size() ? 1 : 0;
    headers.set(0, plan.threads() == 0 ? "the test's thread" : "before and after");
    Grid grid = new Grid(headers.subList(from, headers.size()));
    addRows(grid, 0);
    for (int row = 0; row < longest; row++) {
      List<String> cells = new ArrayList<>(List.of(""));
      for (int thread = 1; thread <= plan.threads(); thread++) {
        cells.add(
            plan.start(thread) + row < plan.end(thread) ? cell(plan.start(thread) + row) : "");
      }
      grid.add(cells.subList(from, cells.size()), "");
    }
    addRows(grid, plan.threads() + 1);
    return String.join("\n", grid.lines());
  }

  /** As "[2] poll()". */
  public String name(int slot) {
    return number(slot) + " " + Text.escape(menu.label(plan.call(slot)));
  }

  static String number(int slot) {
    return "[" + (slot + 1) + "]";
  }

  private void addRows(Grid grid, int section) {
    for (int slot = plan.start(section); slot < plan.end(section); slot++) {
      List<String> cells = new ArrayList<>(Collections.nCopies(plan.threads() + 1, ""));
      cells.set(0, cell(slot));
      grid.add(cells, "");
    }
  }

  private String cell(int slot) {
    Reply reply = history.replies[slot];
    String otherwise = (history.begun & 1L << slot) != 0 ? "has not returned" : "not begun";
    return name(slot) + ": " + (reply == null ? otherwise : reply.text());
  }
}
