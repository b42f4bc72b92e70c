package dev.heddle.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalSparkIT {
  private static final List<String> LOCAL = List.of("-Dheddle.cluster=local[2]");

  @Test
  void givesTheResultsOfOneJvmAndLeavesNoProcess(@TempDir Path folder) throws Exception {
    try (Jvms jvms = new Jvms(folder)) {
      SearchingJvm searches =
          new SearchingJvm(
              jvms,
              Jvms.CLASS_PATH,
              Map.of(),
              LOCAL,
              "alone:failing alone:short shared:short alone:merged shared:merged shared:failing");
      searches.assertSameResult("short", "VERIFIED 1680 ");
      searches.assertSameResult("merged", "VERIFIED [0, 1, 2]");
      searches.assertSameResult("failing", "FAILED EXCEPTION");
      searches.assertNoSetback();
      jvms.awaitTheEndOfAllBut(List.of());
      assertThat(searches.shares()).isNotEmpty();
    }
  }

  @Test
  void anInstalledSparkRetriesTheTaskOfALostWorkerJvm(@TempDir Path folder) throws Exception {
    try (Jvms jvms = new Jvms(folder)) {
      SearchingJvm searches =
          new SearchingJvm(
              jvms,
              Jvms.CLASS_PATH.stream().filter(Jvms::isHeddles).toList(),
              Map.of("SPARK_HOME", jvms.sparkHome().toString()),
              LOCAL,
              "alone:short shared:short");
      // The first is killed on its way to the test, when a task is sure to have it.
      jvms.await("a worker JVM", () -> !searches.process.isAlive() || killAWorkerJvm(searches));
      searches.assertSameResult("short", "VERIFIED 1680 ");
      searches.assertNoSetback();
      jvms.awaitTheEndOfAllBut(List.of());
      assertThat(searches.eventLog()).contains("a worker ended", "\"Attempt\":1");
      assertThat(searches.shares()).isNotEmpty();
    }
  }

  private static boolean killAWorkerJvm(SearchingJvm searches) {
    return searches
        .process
        .children()
        .flatMap(ProcessHandle::children)
        .filter(process -> process.info().commandLine().orElse("").contains("-javaagent:"))
        .anyMatch(ProcessHandle::destroyForcibly);
  }
}
