package dev.heddle.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests whose pool an earlier test, or the set-up of their class, has already started. */
class FreshJvmIT {
  private static final String REPLAYED = "1 replayed execution";

  @Test
  void theyAreExploredAndReplayedInAWorker(@TempDir Path scratch) throws Exception {
    Project project = new Project("pooled", scratch);
    String output = project.mvn("test");
    assertThat(output)
        .contains("Heddle: 2 verified, 2 failed, 0 incomplete, 1 not explored")
        .contains("Tests run: 6, Failures: 2, Errors: 0")
        .contains("LaterTest.isSafe: VERIFIED", "explored alone in a fresh JVM")
        .contains("PreparedTest.isSafe: VERIFIED", "The class's set-up starts threads")
        .contains("NOT EXPLORED LaterTest.needsTheEarlierTest", "read Shop.sold = 0")
        .contains("Caused by: org.opentest4j.AssertionFailedError: expected: <2> but was: <1>")
        .contains("A fresh JVM is of no help, since it fails there under every schedule tried")
        .containsOnlyOnce("Two were sold.");
    assertThat(project.replay(output, "missesASale")).contains(REPLAYED, "but was: <1>");
    assertThat(project.replayByCommandLine(output, "losesASale"))
        .contains(REPLAYED, "but was: <1>");
  }
}
