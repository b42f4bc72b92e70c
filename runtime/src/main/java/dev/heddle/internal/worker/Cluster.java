package dev.heddle.internal.worker;

import dev.heddle.internal.schedule.TestId;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;

/**
 * What {@code heddle-spark} provides, as a service. To this JVM a cluster is one worker with many
 * slots: a process that takes orders as any worker does, and passes them on.
 */
public interface Cluster {
  /** The command that starts that process. It must be the same for tests that can share one. */
  List<String> command(String masterUrl, TestId test) throws IOException;

  static Cluster find() {
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The Heddle option cluster needs Spark. Add the test dependency dev.heddle:heddle-spark, of the same version as Heddle."));
  }
}
