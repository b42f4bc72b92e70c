package dev.heddle.internal.junit;

import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.suite.TestOptions;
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

  TestOptions optionsFor(ExploreInterleavings annotation) {
    return TestOptions.of(annotation, overrides);
  }
}
