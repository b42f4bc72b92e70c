package dev.heddle.internal.policy;

import dev.heddle.internal.config.ClassPatterns;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.util.Map;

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

  ClassPolicy apply(String className, ClassPolicy table) {
    if (settings.explored().isEmpty() && settings.opaque().isEmpty()) {
      return table;
    }
    boolean inJdk = Policy.looksLikeJdk(className);
    Treatment listed = table.treatment(inJdk);
    boolean yields =
        switch (listed) {
          case EXPLORED, TRUSTED, ATOMIC, EXTERNAL, OUTPUT -> true;
          case OPAQUE -> !inJdk;
          default -> false;
        };
    String name = className.replace('/', '.');
    if (yields && ClassPatterns.makeOpaque(settings, name)) {
      String pattern = patternFor(name);
      return new ClassPolicy(Treatment.LIBRARY, pattern, table.dormant(), table.members());
    } else if (yields && !listed.isExplored() && ClassPatterns.makeExplored(settings, name)) {
      return new ClassPolicy(Treatment.EXPLORED, "", table.dormant(), table.members());
    }
    return table;
  }

  private String patternFor(String name) {
    for (String pattern : settings.opaque()) {
      if (ClassPatterns.makeOpaque(
          SettingsText.apply(Settings.DEFAULTS, Map.of("opaque", pattern)), name)) {
        return pattern;
      }
    }
    return name;
  }
}
