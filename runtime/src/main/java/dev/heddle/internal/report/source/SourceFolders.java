package dev.heddle.internal.report.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where Maven, Gradle, an IDE or a plain {@code javac} leave the source of a class. */
final class SourceFolders {
  private static final Set<String> OUTPUTS = Set.of("target", "build", "out", "bin");
  private static final List<String> LANGUAGES = List.of("java", "kotlin", "groovy", "scala");

  /** As in build/classes/kotlin/jvm/test. */
  private static final int MAX_OUTPUT_DEPTH = 5;

  private static final int MAX_SOURCE_SETS = 100;

  private SourceFolders() {}

  /** Whether a build put the jar there, as it does for another module of the project. */
  static boolean isBuiltJar(Path jar) {
    Path folder = jar.getParent();
    return folder != null && (folder.endsWith("target") || folder.endsWith("build/libs"));
  }

  /** The files of this name that lie where the entry's sources for this package would. */
  static List<Path> candidates(Path entry, Path workingFolder, String packageName, String name) {
    Set<Path> roots = new LinkedHashSet<>(List.of(entry));
    roots.addAll(rootsOf(moduleOf(entry)));
    roots.addAll(rootsOf(workingFolder));
    // Kotlin leaves out the folders that all packages share, and a flat folder has none.
    List<String> parts = List.of(packageName.split("\\.", -1));
    Set<Path> files = new LinkedHashSet<>();
    for (Path root : roots) {
      for (int skipped = 0; skipped <= parts.size(); skipped++) {
        String folders = String.join("/", parts.subList(skipped, parts.size()));
        files.add(root.resolve(folders).resolve(name));
      }
    }
    return files.stream().filter(Files::isRegularFile).toList();
  }

  private static Path moduleOf(Path entry) {
    Path folder = entry;
    for (int depth = 0; depth < MAX_OUTPUT_DEPTH && folder != null; depth++) {
      if (OUTPUTS.contains(String.valueOf(folder.getFileName()))) {
        return parentOf(folder);
      }
      folder = folder.getParent();
    }
    return parentOf(entry);
  }

  private static Path parentOf(Path path) {
    Path parent = path.getParent();
    return parent == null ? path : parent;
  }

  private static List<Path> rootsOf(Path module) {
    Path src = module.resolve("src");
    List<Path> roots = new ArrayList<>(List.of(module, src, module.resolve("test")));
    for (Path sourceSet : foldersIn(src)) {
      LANGUAGES.forEach(language -> roots.add(sourceSet.resolve(language)));
    }
    roots.addAll(foldersIn(module.resolve("target/generated-sources")));
    return roots;
  }

  private static List<Path> foldersIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.limit(MAX_SOURCE_SETS).filter(Files::isDirectory).sorted().toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }
}
