package dev.heddle.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JUnitReplayIT {
  private static final String SOURCE =
      """
      class CounterTest {
        int count;

        @org.junit.jupiter.api.Test
        @org.junit.jupiter.api.Timeout(3600)
        void losesAnUpdate() throws Exception {
          Thread other = new Thread(() -> count++);
          other.start();
          count++;
          other.join();
          org.junit.jupiter.api.Assertions.assertEquals(2, count);
        }

        @org.junit.jupiter.api.Test
        void callsHeddle() {
          dev.heddle.Heddle.explore(this::losesAnUpdate).failure().ifPresent(System.out::println);
        }

        @org.junit.jupiter.api.Test
        void bystander() {
          System.out.println("The bystander ran.");
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void replaysOnlyTheTestThatTheFileNames() throws Exception {
    Command found = explore("losesAnUpdate", "").endedAs(ExitCode.FAILED);
    Command replayed = Command.run(folder, List.of("sh", "-c", found.lastLine()));

    assertThat(replayed.endedAs(ExitCode.FAILED).output())
        .startsWith("Replaying CounterTest#losesAnUpdate")
        .contains("1 replayed execution", "expected: <2> but was: <1>")
        .doesNotContain("bystander");
  }

  @Test
  void replaysACallOfHeddleInsideATest() throws Exception {
    Command found = explore("callsHeddle", "=tests=annotated");
    String command =
        found
            .output()
            .lines()
            .filter(line -> line.contains(" replay ") && line.contains("-jar"))
            .findFirst()
            .orElseThrow();

    assertThat(Command.run(folder, List.of("sh", "-c", command)).endedAs(ExitCode.FAILED).output())
        .startsWith("Replaying call 1 of Heddle under CounterTest#callsHeddle")
        .contains("1 replayed execution", "expected: <2> but was: <1>");
  }

  /** Stands in for a build tool other than Maven. */
  private Command explore(String method, String agentArguments) throws Exception {
    Class<?> launcher = Class.forName("org.junit.platform.launcher.Launcher");
    Path launcherJar =
        Path.of(launcher.getProtectionDomain().getCodeSource().getLocation().toURI());
    String path =
        String.join(
            File.pathSeparator, ".", System.getProperty("java.class.path"), launcherJar.toString());
    Path source = Files.writeString(folder.resolve("CounterTest.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-cp", path, source.toString()))
        .isZero();
    List<String> words =
        new ArrayList<>(
            List.of(
                Command.JAVA,
                "-javaagent:" + Command.JAR + agentArguments,
                "-cp",
                path,
                Forked.class.getName(),
                "verdict"));
    words.addAll(Forked.test("CounterTest", method));
    return Command.run(folder, words);
  }
}
