package dev.heddle.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.config.Option;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
  private static final String CLASSES = "Jo's classes";

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws Exception {
    Programs.compileInto(folder.resolve(CLASSES));
  }

  @Test
  void theLastLineOfAFailureReplaysItFromAnyFolder(@TempDir Path elsewhere) throws Exception {
    Command found =
        heddle("run", "-J-Dwho=the bank", "-cp", CLASSES, "Demo", "lost update", "--help")
            .endedAs(ExitCode.FAILED);
    Command replayed = Command.run(elsewhere, List.of("sh", "-c", found.lastLine()));

    assertThat(replayed.endedAs(ExitCode.FAILED).output())
        .startsWith("Replaying Demo#main with the arguments [lost update, --help]")
        .contains("1 replayed execution", "the bank lost one", "<- passes if");
    assertThat(heddle("show", found.schedule()).endedAs(ExitCode.VERIFIED).output())
        .contains("Demo#main under SC", "write Demo.x = 1", "<- passes if");
    assertThat(
            heddle("replay", "-cp", "gone", found.schedule()).endedAs(ExitCode.WRONG_USE).output())
        .contains("There is no class Demo");
  }

  @Test
  void severalModelsAreComparedAndReported() throws Exception {
    Command compared =
        heddle("run", "--memoryModel", "SC,TSO", "-cp", CLASSES, "Demo", "buffering");

    assertThat(compared.endedAs(ExitCode.VERIFIED).output())
        .containsPattern("0,0 +\\| - .*needs TSO");
    assertThat(Files.readString(Path.of(compared.lastLine().replace("Report: ", ""))))
        .contains("\"name\":\"Demo.main\"", "needs TSO");
  }

  @Test
  void aBudgetThatRunsOutIsNoProof() throws Exception {
    Command cut = heddle("run", "--maxExecutions=1", "-cp", CLASSES, "Demo", "buffering");
    Command strict =
        heddle(
            "run", "--maxExecutions=1", "--requireComplete", "-cp", CLASSES, "Demo", "buffering");

    assertThat(cut.endedAs(ExitCode.INCOMPLETE).output()).contains("Incomplete: ");
    assertThat(strict.endedAs(ExitCode.FAILED).output()).contains("Incomplete: ");
  }

  @Test
  void theSearchOutlivesSystemExit() throws Exception {
    assertThat(heddle("run", "-cp", CLASSES, "Demo", "exit").endedAs(ExitCode.FAILED).output())
        .contains("System.exit(7)");
  }

  @Test
  void aJvmThatCannotStartGivesNoVerdict() throws Exception {
    assertThat(heddle("run", "-J-Xnothing", "Demo").endedAs(ExitCode.NO_VERDICT).output())
        .contains("before a verdict");
  }

  @Test
  void theLastLineOfACallOfHeddleReplaysThatCall(@TempDir Path elsewhere) throws Exception {
    Command found =
        Command.run(
            folder,
            List.of(
                Command.JAVA,
                "-javaagent:" + Command.JAR,
                "-Dwho=the bank",
                "-cp",
                CLASSES,
                "Demo",
                "two calls"));
    Command replayed = Command.run(elsewhere, List.of("sh", "-c", found.lastLine()));

    assertThat(replayed.endedAs(ExitCode.FAILED).output())
        .startsWith("Replaying call 2 of Heddle under Demo#main with the arguments [two calls]")
        .contains("1 replayed execution", "IllegalStateException: the bank");
  }

  @Test
  void aThreadThatWouldKeepTheJvmAliveIsNamedUnderTheVerdict() throws Exception {
    assertThat(
            heddle("run", "-cp", CLASSES, "Demo", "leftover").endedAs(ExitCode.VERIFIED).output())
        .contains("Assumed: Thread \"waiter\", which is no daemon, may be left waiting");
  }

  @Test
  void theHelpNamesEveryOptionAndExitCode() throws Exception {
    String help = heddle("run", "--help").endedAs(ExitCode.VERIFIED).output();

    assertThat(Option.values()).allMatch(option -> help.contains("--" + option.key()));
    assertThat(ExitCode.values()).allMatch(code -> help.contains(code.meaning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          walk                          | Usage:
          run,--model=TSO,Demo          | --memoryModel
          run,--memoryModel=ARM,Demo    | Valid: SC, TSO, PSO
          run,-cp,Jo's classes,NoMain   | NoMain has no main method.
          show,absent.json              | there is no such file
          """)
  void wrongUseSaysWhatIsWrong(String arguments, String advice) throws Exception {
    assertThat(heddle(arguments.split(",", -1)).endedAs(ExitCode.WRONG_USE).output())
        .contains(advice);
  }

  private static Command heddle(String... arguments) throws Exception {
    return Command.heddle(folder, arguments);
  }
}
