package dev.heddle.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A copy of a sample project outside the checkout, built by the Maven that runs these tests. */
final class Project {
  static final Path AGENT =
      Path.of("../agent/target/heddle-agent.jar").toAbsolutePath().normalize();

  private static final Path SAMPLES = Path.of("src/test/resources/projects");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  final Path folder;
  private final Path repository;

  Project(String name, Path scratch) throws IOException {
    folder = scratch.resolve(name);
    repository = LocalRepository.create(scratch.resolve("repository"));
    Path sample = SAMPLES.resolve(name);
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(sample.relativize(file)));
      }
    }
  }

  /** Returns all that {@code mvn} printed. */
  String mvn(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("maven.home"), "bin", "mvn").toString());
    command.addAll(List.of("-B", "-Dstyle.color=never", "-Dmaven.repo.local=" + repository));
    command.addAll(List.of(arguments));
    Path log = Files.createTempFile(folder, "mvn", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // These JVMs end before the optimising compiler pays off.
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    builder.environment().remove("MAVEN_BASEDIR");
    List<Path> links = LocalRepository.link(repository);
    Process maven = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    boolean ended = maven.waitFor(5, TimeUnit.MINUTES);
    maven.descendants().forEach(ProcessHandle::destroyForcibly);
    maven.destroyForcibly();
    for (Path link : links) {
      Files.delete(link);
    }
    String output = Files.readString(log, StandardCharsets.ISO_8859_1);
    assertThat(ended).as(output).isTrue();
    return output;
  }

  /** Runs the command that an earlier build printed for the failure of a test. */
  String replay(String output, String test) throws IOException, InterruptedException {
    String command =
        output
            .lines()
            .map(String::strip)
            .filter(line -> line.startsWith("mvn ") && line.contains(test))
            .findFirst()
            .orElseThrow(() -> new AssertionError("No command for " + test + " in\n" + output));
    return mvn(
        WORD.matcher(command)
            .results()
            .skip(1)
            .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
            .toArray(String[]::new));
  }
}
