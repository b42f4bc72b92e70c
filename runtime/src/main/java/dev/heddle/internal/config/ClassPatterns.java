package dev.heddle.internal.config;

import java.util.List;

/**
 * The patterns of the options {@code explored} and {@code opaque}: binary names with dots, in which
 * one {@code *} may stand for any text. A class's pattern covers its nested classes.
 */
public final class ClassPatterns {
  static final String VALID =
      "class names with their packages and at most one *, such as com.acme.Cache or"
          + " ch.qos.logback.*";

  private ClassPatterns() {}

  /** Whether {@code explored} decides the class. Of two patterns as long, it has the say. */
  public static boolean makeExplored(Settings settings, String binaryName) {
    int length = longestMatch(settings.explored(), binaryName);
    return length > 0 && length >= longestMatch(settings.opaque(), binaryName);
  }

  /** Whether {@code opaque} decides the class. */
  public static boolean makeOpaque(Settings settings, String binaryName) {
    return longestMatch(settings.opaque(), binaryName)
        > longestMatch(settings.explored(), binaryName);
  }

  static boolean isValid(String pattern) {
    for (String part : pattern.split("\\.", -1)) {
      String name = part.replace('*', 'x');
      if (name.isEmpty()
          || !Character.isJavaIdentifierStart(name.codePointAt(0))
          || !name.codePoints().allMatch(Character::isJavaIdentifierPart)) {
        return false;
      }
    }
    return pattern.indexOf('*') == pattern.lastIndexOf('*');
  }

  static void requireDisjoint(List<String> explored, List<String> opaque) {
    for (String pattern : explored) {
      if (opaque.contains(pattern)) {
        throw new IllegalArgumentException(
            "The pattern " + pattern + " is given to both Heddle options, explored and opaque.");
      }
    }
  }

  private static int longestMatch(List<String> patterns, String name) {
    int longest = 0;
    for (String pattern : patterns) {
      if (covers(pattern, name)) {
        longest = Math.max(longest, pattern.length());
      }
    }
    return longest;
  }

  public static boolean covers(String pattern, String name) {
    for (int end = name.length(); end > 0; end = name.lastIndexOf('$', end - 1)) {
      if (matches(pattern, name.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  private static boolean matches(String pattern, String name) {
    int star = pattern.indexOf('*');
    return star < 0
        ? pattern.equals(name)
        : name.length() >= pattern.length() - 1
            && name.startsWith(pattern.substring(0, star))
            && name.endsWith(pattern.substring(star + 1));
  }
}
