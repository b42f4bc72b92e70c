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

  /** Between double quotes, PowerShell expands these or takes them as the end. */
  private static final Pattern SPECIAL_TO_POWERSHELL = Pattern.compile("[$`\"\u201c-\u201e]");

  /** PowerShell passes a word without spaces on unquoted, and a script's cmd would act on these. */
  private static final Pattern SPECIAL_TO_A_SCRIPT =
      Pattern.compile(SPECIAL_TO_POWERSHELL.pattern() + "|[%&|<>^]|\\\\$");

  private static final Pattern WITHOUT_PERCENT = Pattern.compile("[^%]+");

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

  /** For PowerShell, but in double quotes, so that most lines suit cmd too. */
  private static String windowsLine(String program, List<String> arguments) {
    List<String> line = new ArrayList<>();
    // A quoted first word is only a string until "&" calls it.
    line.add(program.matches("[\\w.:\\\\/-]+") ? program : "& " + forPowerShell(program));
    // After "--%", a script gets the rest of the line as it is. For other programs that depends on
    // PowerShell's version.
    boolean verbatim =
        program.equals("mvn") && arguments.stream().anyMatch(SPECIAL_TO_A_SCRIPT.asPredicate());
    if (verbatim) {
      line.add("--%");
    }
    for (String word : arguments) {
      boolean bare = BARE_ON_WINDOWS.matcher(word).matches();
      line.add(bare ? word : verbatim ? forCmd(word) : forPowerShell(word));
    }
    return String.join(" ", line);
  }

  private static String forPowerShell(String word) {
    return "\"" + SPECIAL_TO_POWERSHELL.matcher(word).replaceAll("`$0") + "\"";
  }

  /** A percent sign stands outside the quotes, so that no two enclose the name of a variable. */
  private static String forCmd(String word) {
    return WITHOUT_PERCENT
        .matcher(word)
        .replaceAll(part -> Matcher.quoteReplacement(quoted(part.group())));
  }

  /** A program on Windows takes backslashes as escapes only before a quote. */
  private static String quoted(String text) {
    return "\"" + text.replaceAll("(\\\\+)(?=\"|$)", "$1$1").replace("\"", "\\\"") + "\"";
  }
}
