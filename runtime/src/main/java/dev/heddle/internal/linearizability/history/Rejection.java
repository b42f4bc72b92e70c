package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.linearizability.scenario.Plan;
import dev.heddle.internal.report.table.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says why no sequential order fits a history. */
final class Rejection implements SequentialOrders.DeadEnds {
  private static final int MOST_ORDERS = 8;

  private record DeadEnd(int length, String text) {}

  private final CallHistory history;
  private final CallTable table;

  /** The longest, which come closest to fitting. */
  private final List<DeadEnd> shown = new ArrayList<>();

  private long deadEnds;

  Rejection(CallHistory history, Menu menu) {
    this.history = history;
    this.table = new CallTable(history, menu);
  }

  String explain(SequentialOrders orders, int stuck) {
    orders.exist(history.earlier, stuck, this);
    List<String> lines = new ArrayList<>();
    lines.add(
        stuck == SequentialOrders.NONE_STUCK
            ? "Not linearizable: no sequential order of these calls gives their results."
                + (history.plan.threads() < 2
                    ? " No two calls overlap, so the subject and its specification differ even in one thread."
                    : "")
            : "The call "
                + table.name(stuck)
                + " never ends, and no sequential order explains that.");
    lines.addAll(List.of("", table.text(), ""));
    if (history.causal) {
      lines.add("Calls are ordered by happens-before here, not by real time.");
    }
    addPrecedence(lines);
    lines.add(
        deadEnds == 1 ? "The one possible order goes wrong:" : "Each possible order goes wrong:");
    for (DeadEnd deadEnd : shown) {
      lines.add("  " + deadEnd.text());
    }
    if (deadEnds > shown.size()) {
      lines.add("  and " + Text.number(deadEnds - shown.size()) + " more, which get no further");
    }
    return String.join("\n", lines);
  }

  @Override
  public void add(Ints slots, @Nullable Reply expected) {
    deadEnds++;
    int place = shown.size();
    while (place > 0 && shown.get(place - 1).length() < slots.size()) {
      place--;
    }
    if (place < MOST_ORDERS) {
      shown.add(place, new DeadEnd(slots.size(), describe(slots, expected)));
      shown.subList(Math.min(shown.size(), MOST_ORDERS), shown.size()).clear();
    }
  }

  private String describe(Ints slots, @Nullable Reply expected) {
    StringBuilder text = new StringBuilder(slots.size() == 1 ? "at the start" : "after");
    for (int i = 0; i < slots.size() - 1; i++) {
      text.append(' ').append(CallTable.number(slots.get(i)));
    }
    text.append(", the specification's ").append(table.name(slots.get(slots.size() - 1)));
    return text.append(' ').append(expected == null ? "blocks" : expected.deed()).toString();
  }

  /** Only between threads, and only where the order of each thread does not imply it. */
  private void addPrecedence(List<String> lines) {
    Plan plan = history.plan;
    for (int later = 0; later < plan.size(); later++) {
      for (int first = 0; first < plan.size(); first++) {
        if (plan.areConcurrent(first, later)
            && precedes(first, later)
            && !(first + 1 < plan.end(plan.threadOf(first)) && precedes(first + 1, later))
            && !(later > plan.start(plan.threadOf(later)) && precedes(first, later - 1))) {
          lines.add(
              table.name(first)
                  + (history.causal
                      ? " happens-before " + table.name(later)
                      : " had returned when " + table.name(later) + " began")
                  + ", so it must come first.");
        }
      }
    }
  }

  private boolean precedes(int first, int later) {
    return (history.returned & 1L << later) != 0 && (history.earlier[later] & 1L << first) != 0;
  }
}
