package dev.heddle.internal.cache;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import jdk.internal.misc.VM;
import org.jspecify.annotations.Nullable;

/** Where the archives lie. They hold code, so nobody but the user and root may change them. */
final class CacheFolder {
  private static final String PROPERTY = "dev.heddle.cache";
  private static final String PREFIX = "heddle-classes-";
  private static final int MOST_FILES = 8;
  private static final int OTHERS_WRITE = 0b000_010_010;
  private static final int STICKY = 1 << 9;

  final Path path;

  private CacheFolder(Path path) {
    this.path = path;
  }

  /** Makes the folder if need be. Returns null if it is turned off, or not the user's alone. */
  static @Nullable CacheFolder find() throws IOException {
    File chosen = chosen();
    if (chosen == null) {
      return null;
    } else if (!chosen.isDirectory()) {
      Files.createDirectories(
          chosen.toPath(),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    Path path = chosen.toPath().toRealPath();
    // Whoever can rename a folder above can put another in its place.
    for (Path above = path.getParent(); above != null; above = above.getParent()) {
      if (!isGuarded(above, true)) {
        return null;
      }
    }
    return isGuarded(path, false) ? new CacheFolder(path) : null;
  }

  /** Null if there is none that can be trusted. */
  @Nullable File existing(String name) throws IOException {
    Path file = path.resolve(PREFIX + name);
    return file.toFile().isFile() && isGuarded(file, false) ? file.toFile() : null;
  }

  /** An empty file, for {@link #publish}. */
  File draft() throws IOException {
    return Files.createFile(
            path.resolve(PREFIX + Long.toHexString(System.nanoTime()) + ".draft"),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
        .toFile();
  }

  /** Renames it in one step, and deletes the oldest files, with any that a crash has left. */
  void publish(File draft, String name) throws IOException {
    if (!draft.renameTo(path.resolve(PREFIX + name).toFile())) {
      throw new IOException(draft + " cannot be renamed");
    }
    File[] files = path.toFile().listFiles((folder, each) -> each.startsWith(PREFIX));
    if (files != null && files.length > MOST_FILES) {
      Arrays.sort(files, Comparator.comparingLong(File::lastModified));
      for (int i = 0; i < files.length - MOST_FILES; i++) {
        files[i].delete();
      }
    }
  }

  private static @Nullable File chosen() {
    String given = System.getProperty(PROPERTY, "");
    if (!given.isEmpty()) {
      return given.equals("off") ? null : new File(given);
    }
    String caches = System.getenv("XDG_CACHE_HOME");
    if (caches != null && new File(caches).isAbsolute()) {
      return new File(caches, "heddle");
    }
    File home = new File(System.getProperty("user.home", ""));
    return home.isAbsolute() && home.isDirectory() ? new File(home, ".cache/heddle") : null;
  }

  /** A link counts as open to all. In a sticky folder, others can rename only their own files. */
  private static boolean isGuarded(Path file, boolean above) throws IOException {
    Map<String, Object> facts =
        Files.readAttributes(file, "unix:uid,mode,isSymbolicLink", LinkOption.NOFOLLOW_LINKS);
    int owner = (Integer) Objects.requireNonNull(facts.get("uid"));
    int mode = (Integer) Objects.requireNonNull(facts.get("mode"));
    return Objects.equals(facts.get("isSymbolicLink"), false)
        && (owner == (int) VM.geteuid() || (above && owner == 0))
        && ((mode & OTHERS_WRITE) == 0 || (above && (mode & STICKY) != 0));
  }
}
