package dev.heddle.internal.report.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Shows an interleaving: a line for each row and, while they fit, a column for each thread. */
public final class Table {
  private static final int HEAD_ROWS = 50;

  /** The end of an execution is nearest to its failure, so more of it is kept. */
  private static final int TAIL_ROWS = 150;

  private static final int ROWS_AROUND_A_MARK = 5;
  private static final int MAX_THREAD_COLUMNS = 8;

  private final Interleaving interleaving;
  private final List<String> paths;
  private final boolean columnPerThread;

  private Table(Interleaving interleaving) {
    this.interleaving = interleaving;
    paths = List.copyOf(interleaving.threads().keySet());
    columnPerThread = !paths.isEmpty() && paths.size() <= MAX_THREAD_COLUMNS;
  }

  /** If it may be shortened, a long one keeps its two ends and the rows around its marks. */
  public static String of(Interleaving interleaving, boolean mayShorten) {
    if (interleaving.rows().isEmpty()) {
      return "It failed before any step that another thread could affect.";
    }
    List<String> lines = new ArrayList<>();
    int threads = interleaving.threads().size();
    if (threads > MAX_THREAD_COLUMNS) {
      lines.add(threads + " threads are too many for a column each.");
    }
    lines.addAll(new Table(interleaving).lanes(mayShorten).lines());
    if (interleaving.rows().stream().anyMatch(Row::between)) {
      lines.add("(A row without a number is no step, since synchronisation keeps it in order.)");
    }
    if (interleaving.hidesSteps()) {
      lines.add(
          "(Not shown: where threads begin and end, and steps on what only one thread touches.)");
    }
    if (!interleaving.bystanders().isEmpty()) {
      String names = Text.cut(String.join(", ", interleaving.bystanders()), 3 * Text.WIDTH);
      lines.addAll(
          Text.wrap(
              "(Not shown, since they ran none of the test's own code: " + names + ".)",
              Text.WIDTH));
    }
    return String.join("\n", lines);
  }

  private Lanes lanes(boolean mayShorten) {
    Lanes lanes =
        columnPerThread
            ? new Lanes(List.of("step", "source"), List.copyOf(interleaving.threads().values()))
            : new Lanes(List.of("step", "source", "thread"), List.of("action"));
    List<Row> rows = interleaving.rows();
    BitSet kept = kept(mayShorten);
    for (int i = kept.nextSetBit(0), previous = -1;
        i >= 0;
        previous = i, i = kept.nextSetBit(i + 1)) {
      if (i > previous + 1) {
        lanes.interrupt(
            "... "
                + Text.count(i - previous - 1, "row")
                + " left out; the schedule file has them all ...");
      }
      Row row = rows.get(i);
      List<String> cells = new ArrayList<>(List.of(row.numbers(), row.source()));
      if (!columnPerThread) {
        cells.add(interleaving.threads().getOrDefault(row.thread(), ""));
      }
      lanes.add(
          cells,
          columnPerThread ? Math.max(0, paths.indexOf(row.thread())) : 0,
          row.text(),
          row.note());
    }
    return lanes;
  }

  private BitSet kept(boolean mayShorten) {
    List<Row> rows = interleaving.rows();
    BitSet kept = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.get(i).note().isEmpty()) {
        kept.set(
            Math.max(0, i - ROWS_AROUND_A_MARK), Math.min(rows.size(), i + ROWS_AROUND_A_MARK + 1));
      } else if (!mayShorten || i < HEAD_ROWS || i >= rows.size() - TAIL_ROWS) {
        kept.set(i);
      }
    }
    return kept;
  }
}
