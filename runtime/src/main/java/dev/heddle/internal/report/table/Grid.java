package dev.heddle.internal.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligns cells. */
public final class Grid {
  private static final String SEPARATOR = " | ";

  private final int[] widths;
  private final List<Line> body = new ArrayList<>();

  public Grid(List<String> headers) {
    widths = new int[headers.size()];
    add(headers, "");
  }

  /** Adds a row, with a note in the margin to its right unless that is empty. */
  public void add(List<String> cells, String note) {
    body.add(new Line(cells, note));
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(widths[column], cells.get(column).length());
    }
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    body.forEach(line -> lines.add(align(line)));
    lines.add(1, String.join("-+-", Arrays.stream(widths).mapToObj("-"::repeat).toList()));
    return lines;
  }

  private String align(Line line) {
    List<String> padded = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      String cell = line.cells().get(column);
      padded.add(cell + " ".repeat(widths[column] - cell.length()));
    }
    String margin = line.note().isEmpty() ? "" : "  <- " + line.note();
    return (String.join(SEPARATOR, padded) + margin).stripTrailing();
  }

  private record Line(List<String> cells, String note) {}
}
