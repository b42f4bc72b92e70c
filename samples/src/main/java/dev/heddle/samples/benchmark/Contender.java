package dev.heddle.samples.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A tool on a JDK, run in a fresh JVM for each measurement. */
record Contender(String name, List<String> command) {
  static final Path LOGS = Path.of("target", "benchmark");
  private static final int GRACE_SECONDS = 120;

  static Contender heddle(int jdk, Path agent) throws IOException {
    return new Contender(
        "Heddle, JDK " + jdk,
        List.of(
            java(jdk),
            "-javaagent:" + agent,
            "-cp",
            Path.of("target", "classes").toString(),
            HeddleFork.class.getName()));
  }

  /** Always on JDK 17: on JDK 25, Lincheck 3.7 passes a plain lost update. */
  static Contender lincheck() throws IOException {
    String classPath = System.getProperty("java.class.path");
    return new Contender(
        "Lincheck, JDK 17", List.of(java(17), "-cp", classPath, LincheckFork.class.getName()));
  }

  /** Returns nothing if the JVM failed or hung; {@link #log} then says why. */
  Optional<Measurement> measure(Program program, int seconds)
      throws IOException, InterruptedException {
    Files.createDirectories(LOGS);
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of(program.name(), Integer.toString(seconds)));
    Path log = log(program);
    Process jvm =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      return jvm.waitFor(4L * seconds + GRACE_SECONDS, TimeUnit.SECONDS)
          ? Measurement.findIn(Files.readString(log, StandardCharsets.ISO_8859_1))
          : Optional.empty();
    } finally {
      jvm.destroyForcibly();
    }
  }

  Path log(Program program) {
    return LOGS.resolve(name.replaceAll("\\W+", "-") + "-" + program + ".log").toAbsolutePath();
  }

  static String java(int jdk) throws IOException {
    String property = "java" + jdk + ".home";
    String variable = "JAVA" + jdk + "_HOME";
    String home = System.getProperty(property, "");
    if (home.isEmpty()) {
      home = System.getenv().getOrDefault(variable, "");
    }
    Path release = Path.of(home, "release");
    if (!Files.isRegularFile(release)
        || !Files.readString(release).contains("JAVA_VERSION=\"" + jdk)) {
      throw new IllegalArgumentException(
          "Set -D%s or %s to the home of a JDK %s; found \"%s\"."
              .formatted(property, variable, jdk, home));
    }
    return Path.of(home, "bin", "java").toString();
  }
}
