package dev.heddle.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    for (String test : List.of("followsAGroup", "racesOnce_run_2_", "isRetried")) {
      assertThat(project.replayByCommandLine(output, test)).contains(REPLAYED, "but found [1]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"7.12.0", "6.14.3"})
  void testNgKeepsItsOrderAroundListenersAndFailedSetUps(String version) throws Exception {
    Project project = new Project("testng", scratch);
    String release = "-Dtestng.version=" + version;

    assertThat(project.mvn("test", FLAG, release, "-Dtest=ListenedCase"))
        .contains("Heddle: 0 verified, 0 failed, 0 incomplete, 2 not explored")
        .contains("NOT EXPLORED ListenedCase.failsSoftly: The listener ng.ListenedCase$Referee")
        .contains("Tests run: 2, Failures: 1, Errors: 0, Skipped: 0")
        .contains(" b:up up a:up b:plain test a:plain open:true b:down down a:down b:up");
    String counts = "(?s).*(Tests run: [^\\n]*Skipped: \\d+).*";
    String plain = project.mvn("test", release, "-Dtest=BrokenCase,PooledCase");
    assertThat(project.mvn("test", FLAG, release, "-Dtest=BrokenCase,PooledCase"))
        .contains("Called: up down down.", plain.replaceFirst(counts, "$1"))
        .contains("NOT EXPLORED PooledCase.meetsItself: With threadPoolSize");
  }

  @ParameterizedTest
  @CsvSource({"timed.xml, 7.12.0, 2", "timed-tests.xml, 7.12.0, 3", "timed.xml, 6.14.3, 2"})
  void theTimeOutOfASuiteDoesNotCountTheSearch(String file, String version, int tests)
      throws Exception {
    Project project = new Project("testng", scratch);
    String flag = FLAG.replace("none", "4s");
    String suite = "-Dsurefire.suiteXmlFiles=" + file;
    String release = "-Dtestng.version=" + version;

    String output = project.mvn("test", flag, suite, release);

    assertThat(output)
        .contains("INCOMPLETE TimedCase.isLarge", "FAILED TimedCase.takesAParameter[1]")
        .contains("Tests run: " + tests + ", Failures: 1, Errors: 0, Skipped: 0");
    assertThat(project.replayByCommandLine(output, "takesAParameter"))
        .contains("Parameter 'expected' is required", "Repeat the command that ran its suite");
    String schedule = "-Dheddle.replay=" + Project.schedule(output, "takesAParameter");
    assertThat(project.mvn("test", flag, suite, release, schedule)).contains(REPLAYED);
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
    assertThat(project.replayByCommandLine(output, "anonymous")).contains(REPLAYED, "but was:<11>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Djunit.version=4.13.2", "-Pvintage"})
  void laterJUnitsGiveTheSameVerdicts(String junit) throws Exception {
    assertJUnit3Verdicts(new Project("junit3", scratch).mvn("test", FLAG, junit));
  }

  private static void assertJUnit3Verdicts(String output) {
    assertThat(output)
        .contains("Heddle: 2 verified, 3 failed, 0 incomplete, 0 not explored")
        .contains("FAILED DecoratedTest.adds[run 2]", "FAILED FixtureTest.testLosesAnUpdate")
        .contains("BUILD FAILURE")
        .containsOnlyOnce("The decorator sets up.");
  }

  private static void assertTestNgVerdicts(String output) {
    assertThat(output)
        .contains(
            "Heddle: 15 verified (3 without threads), 11 failed, 0 incomplete, 3 not explored")
        .contains("Tests run: 35, Failures: 11, Errors: 0, Skipped: 8")
        .contains("KindsTest.rows[1]: VERIFIED", "FAILED KindsTest.rows[2]")
        .contains("KindsTest.repeats[run 2]: VERIFIED", "FAILED FactoryTest.adds[instance 2]")
        .contains("FAILED KindsTest.mayNotThrow: org.testng.TestException")
        .contains("mayOverrun() didn't finish within the time-out 3600000")
        .contains("FAILED TearDownTest.racesWithItsTearDown", "FAILED WaitingTest.mayWaitForEver")
        .contains("NOT EXPLORED WaitingTest.isMeantToOverrun: It expects to time out")
        .contains("FAILED OnceOnlyTest.adds[run 2]", "Once: open adds adds check.")
        .contains("HistoryTest.racesOnce[run 3]: VERIFIED", "keepsItsAttribute: VERIFIED")
        .containsOnlyOnce("begin open:first first close:true open:second close:true end")
        .contains("Closed after 1 refusal.")
        .doesNotContain("Closed after 2", "isRetried[run 2]")
        .doesNotContain("The unready test ran", "It is to be skipped.");
  }
}
