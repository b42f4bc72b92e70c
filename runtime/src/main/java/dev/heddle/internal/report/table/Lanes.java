package dev.heddle.internal.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lays out rows that each have some leading cells, and then a text in one of several lanes. Where
 * the lanes are too wide for a line they are narrowed, and a text runs on over those to its right.
 */
final class Lanes {
  private static final String BAR = " | ";
  private static final String ARROW = "  <- ";

  /** What the last lane keeps, since it has none to run over. */
  private static final int LAST_WIDTH = 40;

  private static final int LEAST_WIDTH = 2;

  /** The lane is -1 for a line that belongs to no column. */
  private record Line(List<String> cells, int lane, String text, String note) {}

  private final List<String> headers;
  private final List<String> labels;
  private final int[] widths;
  private final List<Line> body = new ArrayList<>();

  Lanes(List<String> headers, List<String> labels) {
    this.headers = headers;
    this.labels = labels;
    this.widths =
        Stream.concat(headers.stream(), labels.stream()).mapToInt(String::length).toArray();
  }

  /** The note, unless it is empty, goes in the margin, or failing that after the text. */
  void add(List<String> cells, int lane, String text, String note) {
    body.add(new Line(cells, lane, text, note));
    for (int column = 0; column < cells.size(); column++) {
      widths[column] = Math.max(widths[column], cells.get(column).length());
    }
    widths[cells.size() + lane] = Math.max(widths[cells.size() + lane], text.length());
  }

  void interrupt(String text) {
    body.add(new Line(List.of(), -1, text, ""));
  }

  List<String> lines() {
    narrow();
    List<String> lines = header();
    lines.add(String.join("-+-", Arrays.stream(widths).mapToObj("-"::repeat).toList()));
    for (Line line : body) {
      lines.addAll(line.lane < 0 ? List.of(line.text) : lay(line));
    }
    return lines;
  }

  private void narrow() {
    int last = widths.length - 1;
    int longestNote = body.stream().mapToInt(line -> margin(line).length()).max().orElse(0);
    boolean hasMargin = start(widths.length) - BAR.length() + longestNote <= Text.WIDTH;
    int wanted = Math.max(LAST_WIDTH, (Text.WIDTH - start(headers.size())) / labels.size());
    for (Line line : body) {
      if (!hasMargin && line.lane == labels.size() - 1) {
        widths[last] = Math.max(widths[last], line.text.length() + margin(line).length());
        wanted = Math.max(wanted, Math.min(margin(line).length(), Text.WIDTH / 2));
      }
    }
    int room = Math.min(widths[last], wanted);
    while (labels.size() > 1 && start(last) + room > Text.WIDTH) {
      int widest = headers.size();
      for (int column = widest; column < last; column++) {
        widest = widths[column] >= widths[widest] ? column : widest;
      }
      if (widths[widest] <= LEAST_WIDTH) {
        break;
      }
      widths[widest]--;
    }
    widths[last] = Math.min(widths[last], roomFrom(last));
  }

  /** A label that runs over the next lane sends the next label to a new line. */
  private List<String> header() {
    List<String> lines = new ArrayList<>();
    StringBuilder line = leading(headers);
    for (int lane = 0; lane < labels.size(); lane++) {
      int column = headers.size() + lane;
      if (line.length() + BAR.length() > start(column)) {
        lines.add(finish(line));
        line = new StringBuilder();
      }
      fill(line, column).append(Text.cut(labels.get(lane), roomFrom(column)));
    }
    lines.add(finish(line));
    return lines;
  }

  private List<String> lay(Line row) {
    int column = headers.size() + row.lane;
    List<String> parts = Text.wrap(row.text, roomFrom(column));
    String note = margin(row);
    int edge = start(widths.length) - BAR.length();
    boolean inMargin =
        edge + note.length() <= Text.WIDTH && parts.get(0).length() <= edge - start(column);
    int last = parts.size() - 1;
    if (!inMargin && parts.get(last).length() + note.length() <= roomFrom(column)) {
      parts.set(last, parts.get(last) + note);
    } else if (!inMargin) {
      parts.addAll(Text.wrap(note, roomFrom(column)));
    }
    List<String> lines = new ArrayList<>();
    for (String part : parts) {
      boolean first = lines.isEmpty();
      String line = finish(fill(leading(first ? row.cells : List.of()), column).append(part));
      lines.add(
          first && inMargin && !note.isEmpty()
              ? line + " ".repeat(edge - line.length()) + note
              : line);
    }
    return lines;
  }

  private static String margin(Line line) {
    return line.note.isEmpty() ? "" : ARROW + line.note;
  }

  private StringBuilder leading(List<String> cells) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < cells.size(); column++) {
      fill(line, column).append(cells.get(column));
    }
    return line;
  }

  private String finish(StringBuilder line) {
    return fill(line, widths.length - 1).toString().stripTrailing();
  }

  /** Goes on to the start of a column, with each bar that the line has not yet passed. */
  private StringBuilder fill(StringBuilder line, int column) {
    for (int next = 1; next <= column; next++) {
      int gap = start(next) - BAR.length() - line.length();
      if (gap >= 0) {
        line.append(" ".repeat(gap)).append(BAR);
      }
    }
    return line;
  }

  private int roomFrom(int column) {
    return Math.max(Text.WIDTH - start(column), LAST_WIDTH / 2);
  }

  private int start(int column) {
    int start = 0;
    for (int i = 0; i < column; i++) {
      start += widths[i] + BAR.length();
    }
    return start;
  }
}
