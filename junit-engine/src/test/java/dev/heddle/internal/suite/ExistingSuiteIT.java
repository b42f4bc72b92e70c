package dev.heddle.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The agent's flag on projects that know nothing of Heddle. */
class ExistingSuiteIT {
  private static final String FLAG = "-javaagent:" + Project.AGENT + "=timeLimit=none";
  private static final String SUMMARY =
      "Heddle: 22 verified (5 without threads), 3 failed, 1 incomplete, 7 not explored";

  @TempDir Path scratch;

  @Test
  void aGreenSuiteWithMocksAndCoverageTurnsRedAndReplays() throws Exception {
    Project project = new Project("existing", scratch);
    assertThat(project.mvn("test", "-Dtest=StockTest")).contains("BUILD SUCCESS");
    Path report = project.folder.resolve("target/site/jacoco/jacoco.csv");
    List<String> coverage = Files.readAllLines(report);
    Files.delete(report);

    String output = project.mvn("test", "-Dagent.last=" + FLAG, "-Dmaven.test.failure.ignore");

    assertVerdicts(output);
    assertThat(Files.readAllLines(report)).isEqualTo(coverage);
    assertThat(project.replay(output, "StockTest#losesAnUpdate"))
        .contains("StockTest.losesAnUpdate: FAILED", "1 replayed execution", "BUILD FAILURE")
        .containsOnlyOnce("units=1");
  }

  @Test
  void junit6InParallelWithTheAgentBeforeJacocoGivesTheSameVerdicts() throws Exception {
    assertVerdicts(
        new Project("existing", scratch)
            .mvn(
                "test",
                "-Dagent.first=" + FLAG + ",log=DEBUG",
                "-Djunit.version=6.1.3",
                "-Djunit.jupiter.execution.parallel.enabled=true",
                "-Djunit.jupiter.execution.parallel.mode.classes.default=concurrent"));
  }

  @Test
  void junit4InAForkForEachClass() throws Exception {
    Project project = new Project("junit4", scratch);

    String output = project.mvn("test", "-DargLine=" + FLAG, "-DreuseForks=false", "-DforkCount=2");

    assertThat(output)
        .contains("Heddle: 2 verified (1 without threads), 1 failed, 0 incomplete, 0 not explored")
        .contains("AncientTest.testJoins: VERIFIED", "CounterTest.waits: VERIFIED")
        .contains("The whole run so far: 3 verified, 1 failed")
        .contains("Tests run: 4, Failures: 1, Errors: 0");
    try (Stream<Path> files = Files.list(project.folder.resolve("target/heddle"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".html")))
          .singleElement(InstanceOfAssertFactories.PATH)
          .content()
          .contains("AncientTest.testJoins", "CounterTest.waits");
    }
    assertThat(project.replay(output, "CounterTest#losesAnUpdate"))
        .contains("1 replayed execution", "expected:<2> but was:<1>")
        .doesNotContain("NOTHING WAS REPLAYED");
  }

  @Test
  void partOfThePublishedTestsOfCommonsPoolStaysGreen() throws Exception {
    String output =
        new Project("published", scratch)
            .mvn(
                "test",
                "-DargLine=-javaagent:" + Project.AGENT + "=timeLimit=none,maxExecutions=10");

    assertThat(output)
        .contains("BUILD SUCCESS", "Failures: 0, Errors: 0")
        .containsPattern("Heddle: [1-9]\\d+ verified .*, 0 failed");
  }

  private static void assertVerdicts(String output) {
    assertThat(output)
        .contains(SUMMARY, "Tests run: 33, Failures: 3, Errors: 1, Skipped: 1")
        .contains("StockTest.losesAnUpdate: FAILED", "overruns() timed out after 50 milliseconds")
        .contains("isInterrupted() timed out after 2 seconds", "Ledger.record returns 1")
        .doesNotContain("at dev.heddle.internal.suite", "at dev.heddle.internal.sched")
        .contains("KindsTest.parameterised[2]: VERIFIED under SC: 2 executions")
        .contains("KindsTest.dynamic[1]: VERIFIED under SC: 2 executions")
        .contains(
            "NOT EXPLORED OrderedTest.cUsesThatWorker", "NOT EXPLORED AwkwardTest.leavesAFile")
        .containsOnlyOnce("units=1")
        .contains(
            "ToolsTest.waitsForAMock: VERIFIED", "ToolsTest.countsOnTheOrderOfTwoMocks: FAILED")
        .contains("ToolsTest.racesWithAnInitialiser: INCOMPLETE")
        .containsOnlyOnce("through Logback")
        .containsOnlyOnce("through Log4j")
        .containsOnlyOnce("straight out");
  }
}
