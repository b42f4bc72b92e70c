package dev.heddle.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.heddle.fixtures.Lifecycles;
import dev.heddle.fixtures.Misuses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.testkit.engine.Events;

class LifecycleTest {
  @Test
  void aPassingTestLeavesOneExecutionsCallsInJupitersOrder() {
    Engine.run(selectClass(Lifecycles.Ordered.class))
        .testEvents()
        .assertStatistics(tests -> tests.started(1).succeeded(1));

    assertThat(Lifecycles.log)
        .isEqualTo(
            "beforeAll baseBefore before innerBefore test innerAfter after baseAfter afterAll");
  }

  @Test
  void theUsersExceptionIsQuotedAndIsTheCause() {
    Throwable failure = Engine.onlyFailure(Engine.run(selectClass(Lifecycles.FailsTwice.class)));

    assertThat(failure).isInstanceOf(AssertionError.class).hasMessageContaining("in the test");
    assertThat(failure.getCause())
        .isInstanceOf(IllegalStateException.class)
        .hasSuppressedException(new IllegalArgumentException("afterwards"));
  }

  @Test
  void disabledTestsAreSkippedAndFailedAssumptionsAbort() {
    Events tests = Engine.run(selectClass(Lifecycles.NotRun.class)).testEvents();

    assertThat(tests.skipped().map(event -> event.getRequiredPayload(String.class)))
        .containsExactly("not today");
    assertThat(Engine.names(tests.aborted())).containsExactly("assumes()");
  }

  @ParameterizedTest
  @CsvSource({
    "Static, Static.test must not be static",
    "Private, Private.test must not be private",
    "Parameter, Parameter.test must not have parameters",
    "Returns, Returns.test must return void",
    "Injected, Injected needs a constructor without parameters",
    "InstanceBeforeAll, InstanceBeforeAll.setUp must be static",
    "NoTests, mark its test methods with @Test",
    "NotNested, must be @Nested or static",
    "BadValue, for Heddle option timeLimit"
  })
  void misuseIsExplained(String fixture, String explanation) {
    assertThat(Engine.onlyFailure(Engine.run(selectClass(Misuses.class.getName() + "$" + fixture))))
        .hasMessageContaining(explanation);
  }
}
