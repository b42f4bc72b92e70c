package dev.heddle.internal.policy;

import dev.heddle.internal.config.ClassPatterns;
import dev.heddle.internal.config.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * What the options {@code explored} and {@code opaque} change. The JVM's machinery is not theirs.
 */
final class Overrides {
  static final Overrides NONE = new Overrides(Settings.DEFAULTS);

  private final Settings settings;

  Overrides(Settings settings) {
    this.settings = settings;
  }

  boolean areThoseOf(Settings other) {
    return settings.explored().equals(other.explored()) && settings.opaque().equals(other.opaque());
  }

  /** Empty if there are none. */
  String describe() {
    return areThoseOf(Settings.DEFAULTS) ? "" : settings.explored() + "" + settings.opaque();
  }

  ClassPolicy apply(String className, ClassPolicy table) {
    if (settings.explored().isEmpty() && settings.opaque().isEmpty()) {
      return table;
    }
    Treatment listed = table.treatment(Policy.looksLikeJdk(className));
    boolean yields = yields(className, listed);
    String name = className.replace('/', '.');
    if (yields && ClassPatterns.makeOpaque(settings, name)) {
      String pattern = patternFor(name);
      return new ClassPolicy(Treatment.LIBRARY, pattern, table.dormant(), table.members());
    } else if (yields && !listed.isExplored() && ClassPatterns.makeExplored(settings, name)) {
      return new ClassPolicy(Treatment.EXPLORED, "", table.dormant(), table.members());
    }
    return table;
  }

  /** Refuses a class that is named in full and cannot be moved. */
  void requireEffective(Policy table) {
    List<String> patterns = new ArrayList<>(settings.explored());
    patterns.addAll(settings.opaque());
    for (String pattern : patterns) {
      String className = pattern.replace('.', '/');
      if (!pattern.contains("*") && !yields(className, table.guess(className))) {
        throw new IllegalArgumentException(
            "The Heddle options explored and opaque cannot change "
                + pattern
                + ", which is part of the JVM's machinery or of Heddle.");
      }
    }
  }

  private static boolean yields(String className, Treatment listed) {
    return switch (listed) {
      case EXPLORED, TRUSTED, ATOMIC, EXTERNAL, OUTPUT, LIBRARY -> true;
      case OPAQUE, VALUE ->
          !className.startsWith("java/lang/")
              && !className.startsWith("jdk/")
              && !className.startsWith("sun/");
      default -> false;
    };
  }

  private String patternFor(String name) {
    for (String pattern : settings.opaque()) {
      if (ClassPatterns.covers(pattern, name)) {
        return pattern;
      }
    }
    return name;
  }
}
