package dev.heddle.internal.report;

import dev.heddle.internal.report.table.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a program and its arguments as a line to paste. */
final class Shell {
  /** PowerShell splits a bare word that starts with a dash at its first dot or colon. */
  private static final Pattern BARE_ON_WINDOWS = Pattern.compile("\\w[\\w./:-]*|-[\\w-]+");

  /**
   * PowerShell expands or ends a string at some of these. It also drops the quotes around a word
   * without spaces, which would leave the others to cmd when the program is a script, as mvn is.
   */
  private static final Pattern CHANGED_BY_POWERSHELL =
      Pattern.compile("[$`\"\u201c-\u201e%&|<>^]|\\\\$|^$");

  private Shell() {}

  static String line(List<String> words, String osName) {
    List<String> printable = words.stream().map(Text::escape).toList();
    return osName.startsWith("Windows")
        ? windowsLine(printable.get(0), printable.subList(1, printable.size()))
        : printable.stream().map(Shell::posixWord).collect(Collectors.joining(" "));
  }

  private static String posixWord(String word) {
    return word.matches("[\\w./:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** For PowerShell. It is also right for cmd, but for a leading "&" and a "--%". */
  private static String windowsLine(String program, List<String> arguments) {
    List<String> line = new ArrayList<>();
    // To PowerShell, a quoted first word is only a string until "&" calls it.
    line.add(
        program.matches("[\\w.:\\\\/-]+")
            ? program
            : "& \"" + program.replaceAll("[$`\u201c-\u201e]", "`$0") + "\"");
    if (arguments.stream().anyMatch(word -> CHANGED_BY_POWERSHELL.matcher(word).find())) {
      // From here on, every version of PowerShell passes the line on as it is.
      line.add("--%");
    }
    arguments.forEach(word -> line.add(windowsWord(word)));
    return String.join(" ", line);
  }

  /** A percent sign stands outside the quotes, so that no two enclose the name of a variable. */
  private static String windowsWord(String word) {
    if (BARE_ON_WINDOWS.matcher(word).matches()) {
      return word;
    }
    return word.isEmpty()
        ? quoted(word)
        : Pattern.compile("[^%]+")
            .matcher(word)
            .replaceAll(part -> Matcher.quoteReplacement(quoted(part.group())));
  }

  /** A program on Windows takes backslashes as escapes only before a quote. */
  private static String quoted(String text) {
    return "\"" + text.replaceAll("(\\\\+)(?=\"|$)", "$1$1").replace("\"", "\\\"") + "\"";
  }
}
