package dev.heddle.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.heddle.fixtures.Configured;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PrecedenceTest {
  @Test
  void theClassCoversMethodsWithoutAnAnnotation() throws NoSuchMethodException {
    assertThat(settings("inherits", Map.of()).memoryModel()).isEqualTo(Settings.Model.TSO);
  }

  @Test
  void aBareAnnotationOnTheMethodMeansTheDefaults() throws NoSuchMethodException {
    assertThat(settings("bare", Map.of())).isEqualTo(Settings.DEFAULTS);
  }

  @Test
  void aParameterOverridesOnlyItsOwnAttribute() throws NoSuchMethodException {
    assertThat(SettingsText.ofAll(settings("everything", Map.of("memoryModel", "SC"))))
        .hasToString(
            "{memoryModel=SC, timeLimit=2m, maxExecutions=9, requireComplete=true, timeouts=ANYTIME,"
                + " spuriousWakeups=1, processors=2, bufferBound=3, races=OFF, requireRobust=true, replay=a.json}");
  }

  @Test
  void anUnknownParameterFailsTheRunOnce() {
    assertThat(
            Engine.onlyFailure(
                Engine.run(selectClass(Configured.class), Map.of("heddle.model", "SC"))))
        .hasMessageContaining("Valid options: memoryModel");
  }

  private static Settings settings(String method, Map<String, String> overrides)
      throws NoSuchMethodException {
    return new Run(overrides, null)
        .settingsFor(
            TestClass.of(Configured.class)
                .annotationFor(Configured.class.getDeclaredMethod(method))
                .orElseThrow());
  }
}
