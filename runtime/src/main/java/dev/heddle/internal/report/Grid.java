package dev.heddle.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligns cells. As in a spreadsheet, a long cell runs on over the empty ones to its right. */
final class Grid {
  static final int HEADER_LINES = 2;

  private static final String SEPARATOR = " | ";

  private final List<String> headers;
  private final int firstCappedColumn;
  private final int cap;
  private final int[] widths;
  private final List<List<String>> rows = new ArrayList<>();

  /** From {@code firstCappedColumn} on, cells widen a column only up to {@code cap}. */
  Grid(List<String> headers, int firstCappedColumn, int cap) {
    this.headers = headers;
    this.firstCappedColumn = firstCappedColumn;
    this.cap = cap;
    widths = headers.stream().mapToInt(String::length).toArray();
  }

  void add(List<String> cells) {
    rows.add(cells);
    for (int column = 0; column < widths.length; column++) {
      int length = cells.get(column).length();
      int wanted = column < firstCappedColumn ? length : Math.min(length, cap);
      widths[column] = Math.max(widths[column], wanted);
    }
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(line(headers));
    lines.add(String.join("-+-", Arrays.stream(widths).mapToObj("-"::repeat).toList()));
    rows.forEach(cells -> lines.add(line(cells)));
    return lines;
  }

  private String line(List<String> cells) {
    StringBuilder line = new StringBuilder(cells.get(0));
    int edge = widths[0];
    for (int column = 1; column < widths.length; column++) {
      if (line.length() <= edge) {
        line.append(" ".repeat(edge - line.length())).append(SEPARATOR);
      }
      line.append(cells.get(column));
      edge += SEPARATOR.length() + widths[column];
    }
    return line.toString().stripTrailing();
  }
}
