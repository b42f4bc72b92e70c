package dev.heddle.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent's flag on suites of TestNG and in the style of JUnit 3. */
class OtherFrameworksIT {
  private static final String FLAG = "-DargLine=-javaagent:" + Project.AGENT + "=timeLimit=none";
  private static final String REPLAYED = "1 replayed execution";

  @TempDir Path scratch;

  @Test
  void testNgExploresEachRowAndInstanceAndReplaysIt() throws Exception {
    Project project = new Project("testng", scratch);

    String output = project.mvn("test", FLAG);

    assertTestNgVerdicts(output);
    assertThat(project.replay(output, "rows_3_"))
        .contains("KindsTest.rows[3]: FAILED", REPLAYED)
        .doesNotContain("NOTHING WAS REPLAYED");
    assertThat(project.replayByCommandLine(output, "adds_instance_2_"))
        .contains("FactoryTest.adds[instance 2]: FAILED", REPLAYED, "expected [2] but found [1]");
  }

  @Test
  void testNg6InParallelGivesTheSameVerdicts() throws Exception {
    assertTestNgVerdicts(
        new Project("testng", scratch)
            .mvn("test", FLAG, "-Dtestng.version=6.14.3", "-Dparallel=classes", "-DthreadCount=3"));
  }

  @Test
  void testNgRunsWhatIsNotSelectedUntouched() throws Exception {
    String output =
        new Project("testng", scratch)
            .mvn("test", FLAG + ",tests=LifecycleTest#second", "-Dtest=LifecycleTest");

    assertThat(output)
        .contains("Heddle: 1 verified (1 without threads), 0 failed, 0 incomplete, 0 not explored")
        .containsOnlyOnce("begin open:first first close:true open:second close:true end");
  }

  @Test
  void junit3ExploresTestsWithTheirFixturesAndReplaysThem() throws Exception {
    Project project = new Project("junit3", scratch);

    String output = project.mvn("test", FLAG);

    assertJUnit3Verdicts(output);
    assertThat(project.replay(output, "testLosesAnUpdate")).contains(REPLAYED, "but was:<1>");
    assertThat(project.replayByCommandLine(output, "adds_run_2_"))
        .contains(REPLAYED, "expected:<12> but was:<11>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Djunit.version=4.13.2", "-Pvintage"})
  void laterJUnitsGiveTheSameVerdicts(String junit) throws Exception {
    assertJUnit3Verdicts(new Project("junit3", scratch).mvn("test", FLAG, junit));
  }

  private static void assertJUnit3Verdicts(String output) {
    assertThat(output)
        .contains("Heddle: 2 verified, 2 failed, 0 incomplete, 0 not explored")
        .contains("FAILED DecoratedTest.adds[run 2]", "FAILED FixtureTest.testLosesAnUpdate")
        .contains("BUILD FAILURE")
        .containsOnlyOnce("The decorator sets up.");
  }

  private static void assertTestNgVerdicts(String output) {
    assertThat(output)
        .contains("Heddle: 10 verified (2 without threads), 7 failed, 0 incomplete, 5 not explored")
        .contains("Tests run: 24, Failures: 7, Errors: 0, Skipped: 4")
        .contains("KindsTest.rows[1]: VERIFIED", "FAILED KindsTest.rows[2]")
        .contains("KindsTest.repeats[run 2]: VERIFIED", "FAILED FactoryTest.adds[instance 2]")
        .contains("FAILED KindsTest.mayNotThrow: org.testng.TestException")
        .contains("mayOverrun() didn't finish within the time-out 3600000")
        .contains("FAILED TearDownTest.racesWithItsTearDown", "FAILED WaitingTest.mayWaitForEver")
        .contains("NOT EXPLORED KindsTest.meetsItself: With threadPoolSize")
        .contains("NOT EXPLORED ListenedTest.hasANosyListener: A listener fails")
        .containsOnlyOnce("begin open:first first close:true open:second close:true end")
        .containsOnlyOnce("Heard of isHooked.")
        .containsOnlyOnce("Closed in any case.")
        .doesNotContain("The unready test ran", "It is to be skipped.");
  }
}
