package dev.heddle.internal.suite;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options of one test.
 *
 * @param models the memory models to explore it under
 */
public record TestOptions(Settings settings, List<Settings.Model> models, boolean annotated) {

  /** The overrides, by name, come from outside the source and win over the annotation. */
  public static TestOptions of(@Nullable Annotation annotation, Map<String, String> overrides) {
    Map<String, String> byName = new HashMap<>();
    List<String> models = List.of();
    if (annotation != null) {
      for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
        List<String> words = words(annotation, attribute);
        if (attribute.getName().equals(Option.MEMORY_MODEL.key())) {
          models = words;
        } else {
          byName.put(attribute.getName(), String.join(" ", words));
        }
      }
      if (models.isEmpty()) {
        throw new IllegalArgumentException("memoryModel needs at least one model.");
      }
    }
    byName.putAll(overrides);
    Settings settings = SettingsText.apply(Settings.DEFAULTS, byName);
    return new TestOptions(
        settings,
        annotation == null || overrides.containsKey(Option.MEMORY_MODEL.key())
            ? List.of(settings.memoryModel())
            : models.stream().map(Settings.Model::valueOf).toList(),
        annotation != null);
  }

  public boolean selects(TestPlace place) {
    return settings.tests().includes(place.className(), place.methodName(), annotated);
  }

  private static List<String> words(Annotation annotation, Method attribute) {
    try {
      Object value = attribute.invoke(annotation);
      Object[] values = value instanceof Object[] several ? several : new Object[] {value};
      return Arrays.stream(values).map(String::valueOf).toList();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + attribute, e);
    }
  }
}
