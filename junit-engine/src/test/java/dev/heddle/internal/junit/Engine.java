package dev.heddle.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Runs fixtures on the engine. */
final class Engine {
  private Engine() {}

  static EngineExecutionResults run(DiscoverySelector selector) {
    return run(selector, Map.of());
  }

  static EngineExecutionResults run(DiscoverySelector selector, Map<String, String> parameters) {
    return EngineTestKit.engine("heddle")
        .selectors(selector)
        .configurationParameters(parameters)
        .execute();
  }

  static List<String> names(Events events) {
    return events.map(event -> event.getTestDescriptor().getDisplayName()).toList();
  }

  static Throwable onlyFailure(EngineExecutionResults results) {
    Events failed = results.allEvents().failed();
    assertThat(failed.list()).hasSize(1);
    return failed
        .list()
        .get(0)
        .getRequiredPayload(TestExecutionResult.class)
        .getThrowable()
        .orElseThrow();
  }
}
