package dev.heddle.internal.junit;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.junit.ExploreInterleavings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;

/**
 * What holds for every test of one run.
 *
 * @param overrides the options set from outside, by name
 * @param replayed the only test to run, if a schedule file was given
 */
record Run(Map<String, String> overrides, @Nullable TestId replayed)
    implements EngineExecutionContext {

  /** The parameters include the system properties and {@code junit-platform.properties}. */
  static Run configuredBy(ConfigurationParameters parameters) {
    Map<String, String> overrides = new HashMap<>();
    for (String key : parameters.keySet()) {
      if (key.startsWith(SettingsText.PREFIX)) {
        overrides.put(key.substring(SettingsText.PREFIX.length()), parameters.get(key).orElse(""));
      }
    }
    return new Run(overrides, null);
  }

  Settings settingsFor(ExploreInterleavings annotation) {
    return SettingsText.apply(
        SettingsText.apply(Settings.DEFAULTS, attributes(annotation)), overrides);
  }

  private static Map<String, String> attributes(ExploreInterleavings annotation) {
    Map<String, String> byName = new HashMap<>();
    for (Option option : Option.values()) {
      byName.put(option.key(), String.valueOf(attribute(annotation, option)));
    }
    return byName;
  }

  private static Object attribute(ExploreInterleavings annotation, Option option) {
    return switch (option) {
      case MEMORY_MODEL -> annotation.memoryModel();
      case TIME_LIMIT -> annotation.timeLimit();
      case MAX_EXECUTIONS -> annotation.maxExecutions();
      case REQUIRE_COMPLETE -> annotation.requireComplete();
      case TIMEOUTS -> annotation.timeouts();
      case SPURIOUS_WAKEUPS -> annotation.spuriousWakeups();
      case PROCESSORS -> annotation.processors();
      case BUFFER_BOUND -> annotation.bufferBound();
      case RACES -> annotation.races();
      case REQUIRE_ROBUST -> annotation.requireRobust();
      case REPLAY -> annotation.replay();
    };
  }
}
