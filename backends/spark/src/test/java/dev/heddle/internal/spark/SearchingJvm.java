package dev.heddle.internal.spark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.schedule.ClassPath;
import dev.heddle.programs.Searches;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A JVM that runs {@link Searches}, and what Spark's event log says that the cluster did. */
final class SearchingJvm {
  private static final Pattern TASK =
      Pattern.compile(
          "\"Reason\":\"Success\".*?\"Launch Time\":(\\d+),\"Executor ID\":\"(\\w+)\""
              + ".*?\"heddle.executions\",\"Update\":\"(\\d+)\"");

  /** A task that has run executions. */
  record Share(long launched, String executor, long executions) {}

  final Process process;

  private final Jvms jvms;
  private final Path events;

  SearchingJvm(
      Jvms jvms,
      List<String> classPath,
      Map<String, String> environment,
      List<String> options,
      String searches)
      throws IOException {
    this.jvms = jvms;
    events = Files.createDirectories(jvms.folder.resolve("events"));
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(
        List.of(
            "-javaagent:" + ClassPath.agentJar().orElseThrow(),
            "-Xmx512m",
            "-Dspark.eventLog.enabled=true",
            "-Dspark.eventLog.compress=false",
            "-Dspark.eventLog.rolling.enabled=false",
            "-Dspark.eventLog.dir=" + events.toUri(),
            "-cp",
            String.join(File.pathSeparator, classPath),
            Searches.class.getName()));
    arguments.addAll(List.of(searches.split(" ")));
    process = jvms.start("searches", environment, arguments);
  }

  /** Waits for it to end. */
  String output() throws Exception {
    jvms.await("the searches", () -> !process.isAlive());
    String output = jvms.output("searches");
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }

  void assertSameResult(String search, String start) throws Exception {
    String output = output();
    assertThat(result(output, "shared:" + search))
        .as(output)
        .startsWith(start)
        .isEqualTo(result(output, "alone:" + search));
  }

  /** Except that a busy machine may make the cluster join late. */
  void assertNoSetback() throws Exception {
    assertThat(output().lines().filter(line -> !line.contains("was not ready within")))
        .noneMatch(line -> line.contains("stayed in one JVM") || line.contains("fewer workers"));
  }

  /** Waits until so many executors have each run so many executions. */
  void awaitShares(int executors, long executions) throws Exception {
    jvms.await(
        "the cluster's first executions",
        () ->
            !process.isAlive()
                || shares().stream()
                        .collect(groupingBy(Share::executor, summingLong(Share::executions)))
                        .values()
                        .stream()
                        .filter(sum -> sum >= executions)
                        .count()
                    >= executors);
    assertThat(process.isAlive()).as(jvms.output("searches")).isTrue();
  }

  List<Share> shares() throws IOException {
    return TASK.matcher(eventLog())
        .results()
        .map(
            task ->
                new Share(
                    Long.parseLong(task.group(1)), task.group(2), Long.parseLong(task.group(3))))
        .filter(share -> share.executions() > 0)
        .toList();
  }

  String eventLog() throws IOException {
    try (Stream<Path> files = Files.list(events)) {
      Path log = files.filter(file -> !file.toString().endsWith(".crc")).findAny().orElse(null);
      return log == null ? "" : new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }
  }

  private static String result(String output, String search) {
    return output
        .lines()
        .filter(line -> line.startsWith(search + " = "))
        .map(line -> line.substring(search.length() + 3))
        .findAny()
        .orElse("no result for " + search);
  }
}
