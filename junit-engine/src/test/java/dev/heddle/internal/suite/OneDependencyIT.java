package dev.heddle.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Projects that depend on the engine, and leave it to attach the agent. */
class OneDependencyIT {
  @TempDir Path scratch;

  @Test
  void findsALostUpdateAndReplaysIt() throws Exception {
    Project project = new Project("annotated", scratch);

    String output = project.mvn("test");

    assertThat(output)
        .contains("Tests run: 5, Failures: 3", "Heddle: 1 verified, 2 failed")
        .contains("OutsidePoolTest.wrong: It fails in a normal run", "expected: <1> but was: <2>")
        .contains("OutsidePoolTest.right: VERIFIED")
        .containsOnlyOnce("CounterTest.onTheEngine: FAILED")
        .containsOnlyOnce("CounterTest.onJupiter: FAILED");
    assertThat(project.replay(output.replace("#onJupiter'", "#onTheEngine'"), "onJupiter-"))
        .containsPattern("NOTHING WAS REPLAYED.* belongs to bank.CounterTest#onJupiter");
    assertThat(project.replay(output, "CounterTest#onTheEngine"))
        .contains("1 replayed execution", "expected: <2> but was: <1>");
  }

  @Test
  void replaysOneInvocationOnTheModulePathUnderJUnit510() throws Exception {
    Project project = new Project("modular", scratch);

    String output = project.mvn("test");

    assertThat(output)
        .contains("TallyTest.isInItsModule: VERIFIED", "TallyTest.adds[1]: VERIFIED")
        .contains("TallyTest.adds[2]: FAILED", "Tests run: 3, Failures: 1, Errors: 0");
    assertThat(project.replay(output, "TallyTest#adds"))
        .contains("TallyTest.adds[2]: FAILED", "1 replayed execution")
        .doesNotContain("adds[1]: VERIFIED");
  }
}
