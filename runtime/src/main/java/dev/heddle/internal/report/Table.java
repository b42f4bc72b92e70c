package dev.heddle.internal.report;

import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Shows an interleaving: a row for each step and, while they fit, a column for each thread. */
final class Table {
  private static final int HEAD_ROWS = 50;

  /** The end of an execution is nearest to its failure, so more of it is kept. */
  private static final int TAIL_ROWS = 150;

  private static final int MAX_THREAD_COLUMNS = 8;
  private static final int THREAD_COLUMNS_WIDTH = 96;
  private static final int SOURCE_WIDTH = 60;

  private final List<Row> rows;
  private final boolean shortened;
  private final Map<String, String> threads;
  private final Phrases phrases;

  private Table(Schedule schedule) {
    rows = Row.fold(schedule.steps());
    shortened = rows.size() > HEAD_ROWS + TAIL_ROWS;
    if (shortened) {
      rows.subList(HEAD_ROWS, rows.size() - TAIL_ROWS).clear();
    }
    threads = ThreadLabels.of(schedule.threads(), rows);
    phrases = new Phrases(rows);
  }

  static String of(Schedule schedule) {
    return String.join("\n", new Table(schedule).lines());
  }

  private List<String> lines() {
    if (rows.isEmpty()) {
      return List.of("It failed before any step that another thread could affect.");
    }
    boolean columnsFit = !threads.isEmpty() && threads.size() <= MAX_THREAD_COLUMNS;
    List<String> lines = columnsFit ? columnPerThread() : singleColumn();
    if (shortened) {
      int leftOut = rows.get(HEAD_ROWS).first() - rows.get(HEAD_ROWS - 1).last() - 1;
      lines.add(
          2 + HEAD_ROWS,
          "... " + Text.count(leftOut, "step") + " left out; the schedule file has them all ...");
    }
    if (threads.size() > MAX_THREAD_COLUMNS) {
      lines.add(0, threads.size() + " threads are too many for a column each.");
    }
    return lines;
  }

  private List<String> columnPerThread() {
    List<String> paths = List.copyOf(threads.keySet());
    List<String> headers = new ArrayList<>(List.of("step", "source"));
    headers.addAll(threads.values());
    Grid grid = new Grid(headers, THREAD_COLUMNS_WIDTH / paths.size());
    for (Row row : rows) {
      Step step = row.shown();
      List<String> cells = new ArrayList<>(List.of(row.numbers(), source(step)));
      String lane = step.thread().isEmpty() ? paths.get(0) : step.thread();
      paths.forEach(path -> cells.add(path.equals(lane) ? phrases.of(step) : ""));
      grid.add(cells, "");
    }
    return grid.lines();
  }

  private List<String> singleColumn() {
    Grid grid = new Grid(List.of("step", "source", "thread", "action"), THREAD_COLUMNS_WIDTH);
    for (Row row : rows) {
      Step step = row.shown();
      String thread = threads.getOrDefault(step.thread(), "");
      grid.add(List.of(row.numbers(), source(step), thread, phrases.of(step)), "");
    }
    return grid.lines();
  }

  private static String source(Step step) {
    return Text.fit(step.at(), SOURCE_WIDTH);
  }
}
