package dev.heddle.internal.config;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Which tests the agent explores.
 *
 * @param words "all", "annotated", or patterns {@code CLASS} and {@code CLASS#METHOD} in which
 *     {@code *} stands for any text
 */
public record TestSelection(List<String> words) {
  public static final TestSelection ALL = new TestSelection(List.of("all"));

  /** A test is included if any word selects it. */
  public boolean includes(String binaryClassName, String methodName, boolean annotated) {
    for (String word : words) {
      if (word.equalsIgnoreCase("all")
          || (word.equalsIgnoreCase("annotated")
              ? annotated
              : selects(word, binaryClassName, methodName))) {
        return true;
      }
    }
    return false;
  }

  /** A class may be named without its package, and stands for its nested classes too. */
  private static boolean selects(String pattern, String className, String methodName) {
    String[] parts = pattern.split("#", 2);
    String anyPackage = parts[0].contains(".") ? "" : "(.*\\.)?";
    return className.matches(anyPackage + regex(parts[0]) + "(\\$.*)?")
        && (parts.length == 1 || methodName.matches(regex(parts[1])));
  }

  private static String regex(String glob) {
    return Arrays.stream(glob.split("\\*", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining(".*"));
  }
}
