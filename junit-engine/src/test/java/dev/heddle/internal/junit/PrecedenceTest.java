package dev.heddle.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.heddle.fixtures.Configured;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.suite.TestOptions;
import dev.heddle.internal.suite.TestPlace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PrecedenceTest {
  @Test
  void theClassCoversMethodsWithoutAnAnnotation() throws NoSuchMethodException {
    assertThat(options("inherits", Map.of()).models()).containsExactly(Settings.Model.TSO);
  }

  @Test
  void aBareAnnotationOnTheMethodMeansTheDefaults() throws NoSuchMethodException {
    assertThat(options("bare", Map.of()).settings()).isEqualTo(Settings.DEFAULTS);
  }

  @Test
  void aParameterOverridesOnlyItsOwnAttribute() throws NoSuchMethodException {
    assertThat(SettingsText.ofAll(options("everything", Map.of("memoryModel", "SC")).settings()))
        .hasToString(
            "{memoryModel=SC, modelFile=my.model, equivalence=READS_FROM,"
                + " timeLimit=2m, maxExecutions=9, requireComplete=true, timeouts=ANYTIME,"
                + " spuriousWakeups=1, spuriousFailures=6, processors=2, bufferBound=3, races=OFF,"
                + " requireRobust=true, requireTermination=true, benignRaces=a B.c,"
                + " libraryRaces=true,"
                + " explored=a.* b.C, opaque=a.D, advice=false, strategy=SAMPLE, seed=7,"
                + " preemptionBound=2,"
                + " reduce=true, merge=ALWAYS, requireProgress=true, checkpoint=saved,"
                + " workers=auto, cluster=local[2], unroll=5, tests=Configured, log=WARN, replay=a.json}");
  }

  @Test
  void anUnknownParameterFailsTheRunOnce() {
    assertThat(
            Engine.onlyFailure(
                Engine.run(selectClass(Configured.class), Map.of("heddle.model", "SC"))))
        .hasMessageContaining("Valid options: memoryModel");
  }

  private static TestOptions options(String method, Map<String, String> overrides)
      throws NoSuchMethodException {
    TestPlace place =
        new TestPlace(
            List.of(Configured.class), Configured.class.getDeclaredMethod(method), method, "");
    return TestOptions.of(place.annotation(), overrides);
  }
}
