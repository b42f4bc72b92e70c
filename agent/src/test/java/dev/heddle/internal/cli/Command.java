package dev.heddle.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A finished run of the command line, in a JVM of its own. */
public record Command(int exitCode, String output) {
  public static final String JAR = System.getProperty("agent.jar");
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  static Command heddle(Path folder, String... arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(JAVA, "-jar", JAR));
    words.addAll(List.of(arguments));
    return run(folder, words);
  }

  public static Command run(Path folder, List<String> words)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(words);
    // These JVMs end before the optimising compiler pays off.
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
    Process process =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ended", words).isTrue();
      return new Command(
          process.exitValue(),
          Files.readString(output).replaceAll("Picked up JAVA_TOOL_OPTIONS.*\\R", ""));
    } finally {
      process.destroy();
    }
  }

  Command endedAs(ExitCode expected) {
    assertThat(exitCode).as(output).isEqualTo(expected.number);
    return this;
  }

  String lastLine() {
    return output.strip().substring(output.strip().lastIndexOf('\n') + 1).strip();
  }

  String schedule() {
    return output
        .substring(output.lastIndexOf("\nSchedule: ") + 11)
        .lines()
        .findFirst()
        .orElseThrow();
  }
}
