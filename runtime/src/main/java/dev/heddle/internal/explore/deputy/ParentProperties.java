package dev.heddle.internal.explore.deputy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A parent's system properties, which build tools and tests set after the JVM has started. */
final class ParentProperties {
  /** These describe this JVM, or its machine. */
  private static final List<String> OWN =
      List.of(
          "java.class.",
          "java.home",
          "java.io.",
          "java.library.",
          "java.runtime.",
          "java.v",
          "jdk.module.",
          "os.",
          "sun.",
          "user.dir",
          "user.home");

  private ParentProperties() {}

  static void adopt(Map<String, String> properties) {
    Set<String> names = new HashSet<>(System.getProperties().stringPropertyNames());
    names.addAll(properties.keySet());
    for (String name : names) {
      String value = properties.get(name);
      boolean adopted =
          !Objects.equals(value, System.getProperty(name))
              && OWN.stream().noneMatch(name::startsWith);
      if (adopted && value == null) {
        System.clearProperty(name);
      } else if (adopted) {
        System.setProperty(name, value);
      }
    }
  }
}
