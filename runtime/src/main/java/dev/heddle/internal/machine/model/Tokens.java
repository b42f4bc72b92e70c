package dev.heddle.internal.machine.model;

import static java.util.stream.Collectors.joining;

import java.util.Locale;

/** Splits a model's text into words and signs, and knows where each stands. */
final class Tokens {
  private final String source;
  private final String text;
  private int start;
  private int end;

  Tokens(String source, String text) {
    this.source = source;
    this.text = text;
    advance();
  }

  /** The current token; empty at the end. */
  String peek() {
    return text.substring(start, end);
  }

  int position() {
    return start;
  }

  boolean isWord() {
    return start < end && Character.isLetter(text.charAt(start));
  }

  boolean accept(String token) {
    boolean found = peek().equals(token);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw unexpected("\"" + token + "\"");
    }
  }

  void advance() {
    start = end;
    while (start < text.length()) {
      if (text.startsWith("//", start)) {
        int lineEnd = text.indexOf('\n', start);
        start = lineEnd < 0 ? text.length() : lineEnd;
      } else if (isSpace(text.charAt(start))) {
        start++;
      } else {
        break;
      }
    }
    end = start < text.length() ? text.offsetByCodePoints(start, 1) : start;
    while (isWord() && end < text.length() && isInWord(text.charAt(end))) {
      end++;
    }
  }

  ModelException unexpected(String wanted) {
    // Such a character cuts a word in two, and the first half would get the blame.
    if (isWord() && end < text.length() && isStray(text.codePointAt(end))) {
      return mistake(end, "found " + nameOf(text.codePointAt(end)) + " after \"" + peek() + "\"");
    }
    return mistake(start, "expected " + wanted + ", but found " + found());
  }

  /** Beyond ASCII, even a letter may be invisible, or look like another. */
  private String found() {
    if (start == end) {
      return "the end of the file";
    } else if (isStray(text.codePointAt(start))) {
      return nameOf(text.codePointAt(start));
    }
    String unusual =
        peek()
            .codePoints()
            .filter(c -> c > '~')
            .distinct()
            .mapToObj(Tokens::nameOf)
            .collect(joining(", "));
    return "\"" + peek() + "\"" + (unusual.isEmpty() ? "" : " (with " + unusual + ")");
  }

  ModelException mistake(int position, String problem) {
    String before = text.substring(0, position);
    long line = before.chars().filter(c -> c == '\n').count() + 1;
    int column = position - before.lastIndexOf('\n');
    return new ModelException(
        source + ", line " + line + ", column " + column + ": " + problem + ".");
  }

  /** Whether it is neither visible ASCII, nor a space, nor a possible part of a word. */
  private static boolean isStray(int c) {
    return (c < ' ' || c > '~')
        && !isSpace(c)
        && !(Character.isBmpCodePoint(c) && isInWord((char) c));
  }

  private static String nameOf(int codePoint) {
    String name = Character.getName(codePoint);
    return String.format(Locale.ROOT, "U+%04X", codePoint) + (name == null ? "" : " " + name);
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static boolean isInWord(char c) {
    return Character.isLetterOrDigit(c) || c == '-' || c == '_';
  }
}
