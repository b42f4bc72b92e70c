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
  private static final String SCHEDULE = "Schedule: ";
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
    return run(command);
  }

  /** Runs the command that an earlier build printed for the failure of a test. */
  String replay(String output, String test) throws IOException, InterruptedException {
    String command = line(output, "  mvn ", test);
    return mvn(
        WORD.matcher(command)
            .results()
            .skip(1)
            .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
            .toArray(String[]::new));
  }

  /** Replays, without Maven, a schedule file that an earlier build named. */
  String replayByCommandLine(String output, String test) throws IOException, InterruptedException {
    String file = schedule(output, test);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return run(List.of(java, "-jar", AGENT.toString(), "replay", file));
  }

  static String schedule(String output, String test) {
    return line(output, SCHEDULE, test).substring(SCHEDULE.length());
  }

  private static String line(String output, String start, String test) {
    return output
        .lines()
        .filter(line -> line.startsWith(start) && line.contains(test))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + start + "for " + test + " in\n" + output));
  }

  private String run(List<String> command) throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "run", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // These JVMs end before the optimising compiler pays off.
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    builder.environment().remove("MAVEN_BASEDIR");
    List<Path> links = LocalRepository.link(repository);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    boolean ended = process.waitFor(5, TimeUnit.MINUTES);
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    for (Path link : links) {
      Files.delete(link);
    }
    String output = Files.readString(log, StandardCharsets.ISO_8859_1);
    assertThat(ended).as(output).isTrue();
    return output;
  }
}
