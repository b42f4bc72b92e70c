package dev.heddle.internal.spark.relay;

import dev.heddle.internal.spark.task.JvmRecipe;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs files for Spark to ship, in a folder that lasts as long as the relay. */
final class Cargo {
  private static final String ARCHIVE = "heddle-test.zip";

  final Path folder = Files.createTempDirectory("heddle-spark-");

  private int copies;

  Cargo() throws IOException {}

  /** Puts all that the recipe names into an archive, and returns the recipe for that. */
  JvmRecipe pack(JvmRecipe recipe) throws IOException {
    Map<Path, String> places = new LinkedHashMap<>();
    JvmRecipe packed = recipe.moved(path -> placeOf(path, places), ARCHIVE);
    zip(places, folder.resolve(ARCHIVE));
    return packed;
  }

  Path archive() {
    return folder.resolve(ARCHIVE);
  }

  /** An IDE has a module in a folder, and Spark takes only jars. */
  Path asJar(Path entry) throws IOException {
    return Files.isDirectory(entry)
        ? zip(Map.of(entry, ""), folder.resolve("heddle-spark.jar"))
        : entry;
  }

  /** Spark knows a file by its name alone, and ships it only once. */
  Path copyOf(Path file) throws IOException {
    return Files.copy(file, folder.resolve("heddle-" + ++copies + ".model"));
  }

  void discard() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException gone) {
      // There is no one left to tell.
    }
  }

  /** A jar keeps its name, from which a module may take its own. */
  private static String placeOf(String path, Map<Path, String> places) {
    Path file = Path.of(path).toAbsolutePath().normalize();
    String place = places.size() + "/" + file.getFileName();
    return places.computeIfAbsent(file, absent -> place);
  }

  private Path zip(Map<Path, String> places, Path target) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
      // Most of it is jars.
      out.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<Path, String> place : places.entrySet()) {
        if (Files.exists(place.getKey())) {
          add(place.getKey(), place.getValue(), out);
        }
      }
    }
    return target;
  }

  private void add(Path root, String place, ZipOutputStream out) throws IOException {
    try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith(folder)) {
          StringJoiner name = new StringJoiner("/").add(place);
          root.relativize(file).forEach(step -> name.add(step.toString()));
          out.putNextEntry(new ZipEntry(name.toString().replaceAll("^/|/$", "")));
          Files.copy(file, out);
        }
      }
    }
  }
}
