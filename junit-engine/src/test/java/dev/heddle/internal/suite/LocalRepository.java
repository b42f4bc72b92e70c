package dev.heddle.internal.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A Maven repository with the jars just built, and links to everything else in the user's. */
final class LocalRepository {
  private static final String VERSION = System.getProperty("project.version");

  private LocalRepository() {}

  static Path create(Path root) throws IOException {
    install(root, "parent", "pom", Path.of("../pom.xml"));
    install(root, "agent", "pom", Path.of("../agent/dependency-reduced-pom.xml"));
    install(root, "agent", "jar", Project.AGENT);
    install(root, "junit-engine", "pom", Path.of("pom.xml"));
    install(root, "junit-engine", "jar", Path.of("target/heddle-junit-engine-" + VERSION + ".jar"));
    return root;
  }

  /** Returns the links, to be deleted before anything could clean up through them. */
  static List<Path> link(Path root) throws IOException {
    List<Path> links = new ArrayList<>();
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("local.repository")))) {
      for (Path group : groups.toList()) {
        Path link = root.resolve(group.getFileName());
        if (!Files.exists(link)) {
          links.add(Files.createSymbolicLink(link, group));
        }
      }
    }
    return links;
  }

  private static void install(Path root, String module, String type, Path file) throws IOException {
    Path folder =
        Files.createDirectories(root.resolve("dev/heddle/heddle-" + module + "/" + VERSION));
    Files.copy(file, folder.resolve("heddle-" + module + "-" + VERSION + "." + type));
  }
}
