package dev.heddle.internal.report.table;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Makes names and values from the explored program safe to print. */
public final class Text {
  /** The columns that a report's tables and sentences keep to. */
  public static final int WIDTH = 120;

  private static final String INDENT = "  ";
  private static final String ELLIPSIS = "...";

  private Text() {}

  /** Spells out the characters that would break a line, reorder it or steer a terminal. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    text.codePoints().forEach(codePoint -> appendEscaped(escaped, codePoint));
    return escaped.toString();
  }

  /** Escapes a text of several lines, and indents all but the first. */
  public static String block(String text, String indent) {
    return text.lines()
        .map(line -> escape(line.replace("\t", "  ")))
        .collect(Collectors.joining("\n" + indent));
  }

  /** Escapes a text, and cuts out its middle if it is longer than {@code width}. */
  public static String fit(String text, int width) {
    return cut(escape(text), width);
  }

  /**
   * Breaks an escaped line after its first colon, at spaces, or failing that anywhere, and indents
   * all parts but the first.
   */
  public static List<String> wrap(String line, int width) {
    List<String> parts = new ArrayList<>();
    String rest = line;
    String indent =
        line.substring(0, Math.min(line.length() - line.stripLeading().length(), width / 4))
            + INDENT;
    while (rest.length() > width) {
      int colon = parts.isEmpty() ? rest.indexOf(": ") : -1;
      int end = colon > width / 4 && colon < width ? colon + 1 : rest.lastIndexOf(' ', width);
      if (end <= indent.length()) {
        end = Character.isLowSurrogate(rest.charAt(width)) ? width - 1 : width;
      }
      parts.add(rest.substring(0, end));
      rest = indent + rest.substring(end).stripLeading();
    }
    parts.add(rest);
    return parts;
  }

  static String cut(String escaped, int width) {
    if (escaped.codePointCount(0, escaped.length()) <= width) {
      return escaped;
    }
    int half = (width - ELLIPSIS.length()) / 2;
    return escaped.substring(0, escaped.offsetByCodePoints(0, half))
        + ELLIPSIS
        + escaped.substring(escaped.offsetByCodePoints(escaped.length(), -half));
  }

  /** By hand, since a formatter would load locale data, which takes longer than a small search. */
  public static String number(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  private static void appendEscaped(StringBuilder out, int codePoint) {
    switch (codePoint) {
      case '\n' -> out.append("\\n");
      case '\r' -> out.append("\\r");
      case '\t' -> out.append("\\t");
      default -> {
        if (isPrintable(codePoint)) {
          out.appendCodePoint(codePoint);
        } else {
          for (char unit : Character.toChars(codePoint)) {
            out.append("\\u").append(HexFormat.of().toHexDigits(unit));
          }
        }
      }
    }
  }

  private static boolean isPrintable(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
