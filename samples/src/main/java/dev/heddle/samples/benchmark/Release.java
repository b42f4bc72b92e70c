package dev.heddle.samples.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A build of the agent with some system properties, run in a fresh JVM for each figure. */
record Release(String name, Path agent, List<String> properties) {
  private static final int PATIENCE_MINUTES = 15;

  /** The seconds from launch to exit, and the executions a second of each search. */
  record Run(double seconds, List<Measurement> searches) {
    double rateOf(int search) {
      return searches.get(search - 1).executionsPerSecond();
    }
  }

  Release with(String property) {
    List<String> more = new ArrayList<>(properties);
    more.add("-D" + property);
    return new Release(name, agent, more);
  }

  Run run(Class<?> main, String... arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(Contender.java(25), "-javaagent:" + agent));
    words.addAll(properties);
    words.addAll(List.of("-cp", classPath(main == Database.class), main.getName()));
    words.addAll(List.of(arguments));
    Path log =
        Files.createDirectories(Contender.LOGS)
            .resolve(
                name + "-" + main.getSimpleName() + "-" + String.join("-", arguments) + ".log");
    long start = System.nanoTime();
    Process jvm =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = jvm.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      double seconds = (System.nanoTime() - start) / 1e9;
      List<Measurement> searches =
          Measurement.allIn(Files.readString(log, StandardCharsets.ISO_8859_1));
      if (!ended || jvm.exitValue() != 0 || searches.isEmpty()) {
        throw new IOException("A JVM failed; see " + log.toAbsolutePath());
      }
      return new Run(seconds, searches);
    } finally {
      jvm.destroyForcibly();
    }
  }

  private static String classPath(boolean withDatabase) {
    List<String> entries = new ArrayList<>(List.of(Path.of("target", "classes").toString()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (withDatabase && new File(entry).getName().matches("(h2|HikariCP|slf4j-api)-.*")) {
        entries.add(entry);
      }
    }
    return String.join(File.pathSeparator, entries);
  }
}
