package dev.heddle.internal.schedule.file;

import dev.heddle.internal.schedule.Schedule;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** Saves and loads schedules. */
public final class ScheduleFiles {
  /** The version of the file format that this code writes, and the newest that it reads. */
  static final int FORMAT = 3;

  private ScheduleFiles() {}

  /**
   * Saves a schedule under {@code target/heddle}, or in a temporary folder if that cannot be
   * written.
   *
   * @return the file's absolute path
   */
  public static Path write(Schedule schedule) {
    return write(schedule, Path.of("target", "heddle"));
  }

  /**
   * Loads a schedule.
   *
   * @throws ScheduleException with the file's name and what is wrong with it
   */
  public static Schedule read(Path file) {
    return ScheduleReader.read(file);
  }

  static Path write(Schedule schedule, Path root) {
    try {
      return writeUnder(root, schedule);
    } catch (IOException rootFailure) {
      try {
        return writeUnder(Files.createTempDirectory("heddle-"), schedule);
      } catch (IOException temporaryFailure) {
        temporaryFailure.addSuppressed(rootFailure);
        throw new UncheckedIOException(
            "Neither %s nor a temporary folder can hold the schedule of this failure: %s: %s"
                .formatted(root, schedule.failureKind(), schedule.failureMessage()),
            temporaryFailure);
      }
    }
  }

  private static Path writeUnder(Path root, Schedule schedule) throws IOException {
    Path folder = root.toAbsolutePath().resolve(FileNames.of(schedule.test().className()));
    Files.createDirectories(folder);
    Path draft = newDraft(folder);
    CRC32 checksum = new CRC32();
    OutputStream created = new FileOutputStream(draft.toFile());
    try {
      try (OutputStream out = new CheckedOutputStream(created, checksum)) {
        ScheduleWriter.write(schedule, out);
      }
      String stem =
          FileNames.of(schedule.test().methodName()) + "-%08x".formatted(checksum.getValue());
      return Files.move(draft, placeFor(draft, stem), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Files.createTempFile would seed a SecureRandom and hide the file from other accounts. */
  private static Path newDraft(Path folder) throws IOException {
    Path draft;
    do {
      draft = folder.resolve(System.nanoTime() + ".tmp");
    } while (!draft.toFile().createNewFile());
    return draft;
  }

  /** A file with other content keeps its name, whether it was edited or the checksums collide. */
  private static Path placeFor(Path draft, String stem) throws IOException {
    Path file = draft.resolveSibling(stem + ".json");
    for (int copy = 2; Files.exists(file) && Files.mismatch(file, draft) >= 0; copy++) {
      file = draft.resolveSibling(stem + "-" + copy + ".json");
    }
    return file;
  }
}
