package dev.heddle.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Without a cluster, the search has one JVM's result and says why it stayed there. */
class BadMasterIT {
  @TempDir private Path folder;

  @Test
  void aUrlThatSparkDoesNotKnow() throws Exception {
    assertThat(outputWith("local[two]", Jvms.CLASS_PATH))
        .contains("Spark could not run at local[two] (Could not parse Master URL");
  }

  @Test
  void aMasterThatDoesNotAnswer() throws Exception {
    try (Socket notListening = new Socket()) {
      notListening.bind(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
      String url = "spark://127.0.0.1:" + notListening.getLocalPort();
      assertThat(outputWith(url, Jvms.CLASS_PATH))
          .contains("Spark could not run at " + url + " (no master answers there: ");
    }
  }

  @Test
  void noSparkAtAll() throws Exception {
    assertThat(outputWith("local[2]", Jvms.CLASS_PATH.stream().filter(Jvms::isHeddles).toList()))
        .contains("Spark is neither on the class path nor in $SPARK_HOME/jars");
  }

  private String outputWith(String url, List<String> classPath) throws Exception {
    try (Jvms jvms = new Jvms(folder)) {
      SearchingJvm searches =
          new SearchingJvm(
              jvms,
              classPath,
              Map.of(),
              List.of("-Dheddle.cluster=" + url),
              "alone:short shared:short");
      searches.assertSameResult("short", "VERIFIED 1680 ");
      jvms.awaitTheEndOfAllBut(List.of());
      String output = searches.output().replaceAll("\\s+", " ");
      assertThat(output).contains("The search stayed in one JVM, since ");
      return output;
    }
  }
}
