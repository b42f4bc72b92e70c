package dev.heddle.internal.spark;

import dev.heddle.internal.schedule.ClassPath;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.spark.relay.Charter;
import dev.heddle.internal.spark.task.JvmRecipe;
import dev.heddle.internal.worker.Cluster;
import dev.heddle.internal.worker.WorkerCommand;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Has Spark's driver run in a JVM of its own, where no exploration meets its threads. */
public final class SparkCluster implements Cluster {
  private static final String RELAY = "dev.heddle.internal.spark.relay.RelayMain";

  /** What spark-submit would give a driver, as far as spark-core needs it. */
  private static final List<String> OPTIONS =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
          "--add-opens=java.base/java.nio=ALL-UNNAMED",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
          "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
          "--add-opens=java.base/jdk.internal.ref=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--enable-native-access=ALL-UNNAMED",
          "--sun-misc-unsafe-memory-access=allow",
          "-Dio.netty.tryReflectionSetAccessible=true",
          // Not a logger of the project's, which would log all that Spark does.
          "-Dslf4j.provider=org.apache.logging.slf4j.SLF4JServiceProvider");

  private static final Map<Charter, List<String>> COMMANDS = new HashMap<>();

  /** For {@link java.util.ServiceLoader}. */
  public SparkCluster() {}

  @Override
  public List<String> command(String masterUrl, TestId test) throws IOException {
    Path agent =
        ClassPath.agentJar()
            .orElseThrow(() -> new IOException("Heddle is not running from its jar"));
    JvmRecipe recipe =
        new JvmRecipe(
            System.getProperty("java.version", ""),
            agent.toString(),
            WorkerCommand.options(test),
            ClassPath.neededBy(test),
            "");
    return commandFor(
        new Charter(masterUrl, sparkProperties(), RelayClassPath.ofThisBackend(), recipe));
  }

  private static synchronized List<String> commandFor(Charter charter) throws IOException {
    List<String> known = COMMANDS.get(charter);
    if (known != null) {
      return known;
    }
    List<String> command = new ArrayList<>(List.of(WorkerCommand.java()));
    command.addAll(OPTIONS);
    command.addAll(WorkerCommand.classPath(RelayClassPath.of(charter)));
    // Not on the command line, where other users could read a cluster's secret.
    Path file = Files.createTempFile("heddle-", ".charter");
    file.toFile().deleteOnExit();
    Files.write(file, RecordCodec.encode(Charter.class, charter));
    command.addAll(List.of(RELAY, file.toString()));
    COMMANDS.put(charter, List.copyOf(command));
    return command;
  }

  private static Map<String, String> sparkProperties() {
    Map<String, String> properties = new TreeMap<>();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith("spark.")) {
        properties.put(name, System.getProperty(name, ""));
      }
    }
    return properties;
  }
}
