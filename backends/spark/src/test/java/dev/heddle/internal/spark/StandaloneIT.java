package dev.heddle.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real master with two workers, on the loopback address. */
class StandaloneIT {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern URL = Pattern.compile("Starting Spark master at (spark://\\S+)\\s");

  /** These JVMs mostly start and wait, on a machine that may have few cores. */
  private static final String FRUGAL = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  @Test
  void theCountSurvivesTheLossOfAWorker(@TempDir Path folder) throws Exception {
    try (Jvms jvms = new Jvms(folder)) {
      Path home = jvms.sparkHome();
      Process master = daemon(jvms, home, "master", "master.Master --port 0");
      jvms.await(
          "the master", () -> !master.isAlive() || URL.matcher(jvms.output("master")).find());
      Matcher url = URL.matcher(jvms.output("master"));
      assertThat(url.find()).as(jvms.output("master")).isTrue();
      String worker = "worker.Worker --cores 1 --memory 1g --work-dir ";
      Process doomed = daemon(jvms, home, "doomed", worker + "doomed " + url.group(1));
      Process survivor = daemon(jvms, home, "survivor", worker + "survivor " + url.group(1));

      Files.writeString(folder.resolve("own.model"), "acyclic po | co");
      SearchingJvm searches =
          new SearchingJvm(
              jvms,
              Jvms.CLASS_PATH,
              Map.of(),
              List.of(
                  "-Dheddle.cluster=" + url.group(1),
                  // A killed executor leaves its files.
                  "-Dspark.executor.extraJavaOptions=" + FRUGAL + " -Djava.io.tmpdir=" + folder,
                  // Both executors are there before the search is shared.
                  "-Dspark.cores.max=2",
                  "-Dspark.scheduler.minRegisteredResourcesRatio=1"),
              "alone:long alone:model shared:long shared:model");
      searches.awaitShares(2, 250);

      ProcessHandle executor = doomed.children().findAny().orElseThrow();
      assertThat(executor.children().findAny().orElseThrow().info().commandLine().orElseThrow())
          .as("a worker JVM runs from the shipped files")
          .contains("-javaagent:" + folder.toRealPath().resolve("doomed"));
      // In this order, or the worker would start another. An executor outlives its worker.
      doomed.destroyForcibly().waitFor();
      executor.destroyForcibly();
      long killed = System.currentTimeMillis();

      searches.assertSameResult("long", "VERIFIED ");
      searches.assertSameResult("model", "VERIFIED 560 ");
      searches.assertNoSetback();
      jvms.awaitTheEndOfAllBut(List.of(master, survivor));
      List<SearchingJvm.Share> shares = searches.shares();
      long before = executions(shares, 0, killed);
      long after = executions(shares, killed, Long.MAX_VALUE);
      System.out.printf(
          "The cluster ran %d executions before the kill, %d after.%n", before, after);
      assertThat(before).isGreaterThanOrEqualTo(500);
      // The search under the model has only 560.
      assertThat(after).isGreaterThan(560 + 500);
      assertThat(searches.eventLog()).contains("SparkListenerExecutorRemoved");

      survivor.destroy();
      master.destroy();
      jvms.awaitTheEndOfAllBut(List.of());
    }
  }

  private static long executions(List<SearchingJvm.Share> shares, long from, long to) {
    return shares.stream()
        .filter(share -> share.launched() >= from && share.launched() < to)
        .mapToLong(SearchingJvm.Share::executions)
        .sum();
  }

  private static Process daemon(Jvms jvms, Path home, String name, String command)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of(FRUGAL.split(" ")));
    arguments.addAll(
        List.of("-Xmx256m", "-Dspark.master.rest.enabled=false", "-cp", home + "/jars/*"));
    String options = " --host " + LOOPBACK + " --webui-port 0 ";
    String line = "org.apache.spark.deploy." + command.replaceFirst(" ", options);
    arguments.addAll(List.of(line.split(" ")));
    return jvms.start(
        name,
        Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_DIRS",
            Files.createDirectories(home.resolve(name)).toString(),
            "SPARK_LOCAL_IP",
            LOOPBACK,
            "SPARK_LOCAL_HOSTNAME",
            LOOPBACK),
        arguments);
  }
}
