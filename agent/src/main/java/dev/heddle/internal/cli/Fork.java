package dev.heddle.internal.cli;

import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.report.ReplayAdvice;
import dev.heddle.internal.schedule.ClassPath;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Starts the JVM that explores, so that the program has a real class path and its own options. */
final class Fork {
  @Option(
      names = {"-cp", "-classpath", "--class-path"},
      paramLabel = "PATH",
      description = "As for java. Default: the working directory, or what a schedule records.")
  @Nullable String classPath;

  @Option(
      names = "-J",
      paramLabel = "OPTION",
      description = "An option for the program's JVM, as -J-Xmx2g or -J-Dname=value.")
  List<String> jvmOptions = new ArrayList<>();

  boolean assertions = true;

  String classPathOr(List<String> standard) {
    return classPath != null ? classPath : String.join(File.pathSeparator, standard);
  }

  /** The verdict comes back in a file: the program can end its JVM with any exit code. */
  ExitCode run(List<String> standardClassPath, Map<String, String> options, List<String> job)
      throws IOException, InterruptedException {
    Path verdict = Files.createTempFile("heddle-", ".verdict");
    verdict.toFile().deleteOnExit();
    List<String> command = java(classPathOr(standardClassPath), options);
    command.addAll(List.of(Forked.class.getName(), verdict.toString()));
    command.addAll(job);
    Process process = new ProcessBuilder(command).inheritIO().redirectInput(Redirect.PIPE).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    // Input could be read only once, so every execution finds it empty.
    process.getOutputStream().close();
    int status = process.waitFor();
    String name = Files.readString(verdict);
    if (name.isEmpty()) {
      System.err.println("The exploring JVM ended with status " + status + " before a verdict.");
      return ExitCode.NO_VERDICT;
    }
    return ExitCode.valueOf(name);
  }

  private List<String> java(String path, Map<String, String> options) {
    Path agent =
        ClassPath.agentJar()
            .orElseThrow(() -> new IllegalStateException("Heddle is not running from its jar."));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home", ""), "bin", "java").toString());
    command.addAll(List.of(assertions ? "-ea" : "-da", "-javaagent:" + agent, "-cp", path));
    command.addAll(jvmOptions);
    command.add("-D" + ReplayAdvice.JVM_OPTIONS + "=" + String.join("\n", jvmOptions));
    options.forEach((name, value) -> command.add("-D" + SettingsText.PREFIX + name + "=" + value));
    return command;
  }
}
