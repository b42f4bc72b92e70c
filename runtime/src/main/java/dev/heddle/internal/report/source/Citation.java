package dev.heddle.internal.report.source;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of a file whose package is not known. */
record Citation(String fileName, int line) {
  /** A class file may give any text as its source's name, so one with a folder in it is refused. */
  private static final Pattern FORM = Pattern.compile("([^/\\\\:]+\\.\\w+):([1-9]\\d{0,4})");

  static Optional<Citation> parse(String at) {
    Matcher form = FORM.matcher(at);
    return form.matches()
        ? Optional.of(new Citation(form.group(1), Integer.parseInt(form.group(2))))
        : Optional.empty();
  }

  /** The name of the class that such a file usually holds. */
  String stem() {
    return fileName.substring(0, fileName.lastIndexOf('.'));
  }

  String at() {
    return fileName + ":" + line;
  }
}
