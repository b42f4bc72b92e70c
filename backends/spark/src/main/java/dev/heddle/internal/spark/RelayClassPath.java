package dev.heddle.internal.spark;

import dev.heddle.internal.spark.relay.Charter;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where the relay finds Heddle and Spark. */
final class RelayClassPath {
  private static final String SPARK = "/org/apache/spark/SparkContext.class";

  private RelayClassPath() {}

  static String ofThisBackend() throws IOException {
    CodeSource source = RelayClassPath.class.getProtectionDomain().getCodeSource();
    try {
      if (source != null && source.getLocation().getProtocol().equals("file")) {
        return Path.of(source.getLocation().toURI()).toString();
      }
    } catch (URISyntaxException | IllegalArgumentException unusable) {
      // It is refused below.
    }
    throw new IOException("heddle-spark is not running from a file");
  }

  static List<String> of(Charter charter) throws IOException {
    List<String> entries = new ArrayList<>(List.of(charter.recipe().agent(), charter.backend()));
    if (RelayClassPath.class.getResource(SPARK) == null) {
      entries.addAll(installedJars());
    } else {
      // The folders hold the project's logging configuration, which is not meant for Spark.
      charter.recipe().classPath().stream()
          .filter(entry -> Files.isRegularFile(Path.of(entry)))
          .forEach(entries::add);
    }
    return entries;
  }

  private static List<String> installedJars() throws IOException {
    String home = System.getenv("SPARK_HOME");
    if (home == null || !Files.isDirectory(Path.of(home, "jars"))) {
      throw new IOException("Spark is neither on the class path nor in $SPARK_HOME/jars");
    }
    try (Stream<Path> files = Files.list(Path.of(home, "jars"))) {
      return files.map(Path::toString).filter(name -> name.endsWith(".jar")).sorted().toList();
    }
  }
}
