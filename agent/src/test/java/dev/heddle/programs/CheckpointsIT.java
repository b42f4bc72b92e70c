package dev.heddle.programs;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checkpoints from JVM to JVM, and from release to release. Each fixture has 60 executions done.
 */
class CheckpointsIT {
  @TempDir Path folder;

  @Test
  void oneAdvancesThoughAnInitialiserChangesOlderObjects() throws Exception {
    assertThat(inANewJvm("initialising", 50)).contains("INCOMPLETE 50");
    assertThat(inANewJvm("initialising", 50)).contains("VERIFIED 91");
  }

  @Test
  void oneHoldsNoChecksumOfHeddle() throws Exception {
    SavedSearch.explore("tickets", folder.resolve("saved"), 5);

    assertThat(
            new String(Files.readAllBytes(folder.resolve("saved")), StandardCharsets.ISO_8859_1)
                .replace("\0", ""))
        .contains("dev.heddle.programs.SavedSearch ")
        .doesNotContain("dev.heddle.Scenario");
  }

  @Test
  void anAssumptionOfTheSavedExecutionsIsKept() {
    Options oneAtATime = Options.defaults().withCheckpoint(folder).withMaxExecutions(1);
    Scenario program =
        () -> {
          if (Heddle.choose(2) == 0) {
            Programs.start(() -> new CountDownLatch(1).await());
          }
        };

    assertThat(Heddle.explore(oneAtATime, program).assumptions()).isEmpty();
    assertThat(Heddle.explore(oneAtATime, program).assumptions())
        .singleElement()
        .asString()
        .contains("requireTermination");
  }

  @Test
  void formatThreeResumes() throws Exception {
    Path file = CheckpointFixtures.copy(forThisJdk(3), folder.resolve("saved"));

    Exploration result = SavedSearch.explore("tickets", file, 30);

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.assumptions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shared", "shared-graphs"})
  void oneThatWorkersHaveDividedIsFinishedByOneJvm(String program) throws Exception {
    Path file =
        CheckpointFixtures.copy(forThisJdk(4).replace("tickets", program), folder.resolve("saved"));
    Exploration result = SavedSearch.explore(program, file, 100);
    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.executions()).isEqualTo(90);
    assertThat(result.outcomes()).isEqualTo(SavedSearch.explore(program, file, 100).outcomes());
  }

  @Test
  void variablesOfHeddlesOwnKeepTheirNames() throws Exception {
    Path file =
        CheckpointFixtures.copy(
            forThisJdk(3).replace("tickets", "variables"), folder.resolve("saved"));
    assertThat(SavedSearch.explore("variables", file, 10).executions()).isEqualTo(70);
  }

  @Test
  void formatTwoResumesInAFolderAndTheProofSaysSo() throws Exception {
    String name = "dev.heddle.programs.SavedSearch.explore-6d0b8680.checkpoint";
    Path file = CheckpointFixtures.copy(forThisJdk(2), folder.resolve(name));
    byte[] original = Files.readAllBytes(file);

    assertThat(SavedSearch.explore("tickets", folder, 20).executions()).isEqualTo(80);
    assertThat(file).hasBinaryContent(original);
    Exploration result = SavedSearch.explore("tickets", folder, 20);

    assertThat(result.executions()).isEqualTo(90);
    assertThat(result.assumptions()).singleElement().asString().contains("earlier release");
    assertThat(folder).isEmptyDirectory();
    assertThat(result.outcomes()).isEqualTo(SavedSearch.explore("tickets", folder, 90).outcomes());
  }

  @ParameterizedTest
  @CsvSource({"tickets, 1, most steps", "sleeping, 2, timed waits", "reduced, 2, reduce=true"})
  void unsoundProgressIsKeptAndNotUsed(String program, int format, String why) throws Exception {
    Path file = CheckpointFixtures.copy(program + "." + format, folder.resolve("saved"));
    byte[] original = Files.readAllBytes(file);

    PrintStream err = System.err;
    ByteArrayOutputStream warnings = new ByteArrayOutputStream();
    System.setErr(new PrintStream(warnings, true, StandardCharsets.UTF_8));
    Exploration first;
    try {
      first = SavedSearch.explore(program, file, 50);
    } finally {
      System.setErr(err);
    }
    Exploration second = SavedSearch.explore(program, file, 50);

    assertThat(first.executions()).isEqualTo(50);
    assertThat(warnings.toString(StandardCharsets.UTF_8)).contains(why, file + " is from");
    assertThat(second.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(second.executions()).isEqualTo(90);
    assertThat(second.assumptions()).noneMatch(text -> text.contains("earlier release"));
    assertThat(file).hasBinaryContent(original);
    assertThat(folder.toFile().list()).containsExactly("saved");
  }

  /** The names of objects differ from one JDK to the next. */
  private static String forThisJdk(int format) {
    int jdk = Runtime.version().feature();
    assumeTrue(jdk == 17 || jdk == 25);
    return "tickets-jdk" + jdk + "." + format;
  }

  private String inANewJvm(String program, int executions) throws Exception {
    Path output = folder.resolve("output");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                home(Heddle.class) + File.pathSeparator + home(SavedSearch.class),
                SavedSearch.class.getName(),
                program,
                "saved",
                String.valueOf(executions))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(2, MINUTES)).isTrue();
    } finally {
      jvm.destroyForcibly();
    }
    return Files.readString(output);
  }

  private static Path home(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
