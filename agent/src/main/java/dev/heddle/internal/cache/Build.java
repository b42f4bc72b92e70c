package dev.heddle.internal.cache;

import dev.heddle.internal.config.JvmArguments;
import dev.heddle.internal.heap.site.Sites;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URISyntaxException;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/** Names the JDK and the agent, which all entries of an archive have in common. */
final class Build {
  /** With these, the JDK's classes are not just those of its image. */
  private static final String[] ALTERING = {
    "--patch-module", "--upgrade-module-path", "--limit-modules"
  };

  private Build() {}

  /** Null if either cannot be told from another build. */
  static @Nullable String describe(File jar) throws IOException, URISyntaxException {
    for (String argument : JvmArguments.get()) {
      for (String option : ALTERING) {
        if (argument.startsWith(option)) {
          return null;
        }
      }
    }
    File image = new File(System.getProperty("java.home"), "lib/modules");
    if (!image.isFile() || !jar.equals(jarOf(Sites.class))) {
      return null;
    }
    return String.join(
        "\n",
        System.getProperty("java.runtime.version"),
        image + " " + image.length() + " " + image.lastModified(),
        Checksum.textOf(tailOf(jar)));
  }

  /** Heddle's jar has its directory here, with the checksum of every file in it. */
  private static byte[] tailOf(File jar) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(jar, "r")) {
      byte[] end = new byte[22];
      file.seek(file.length() - end.length);
      file.readFully(end);
      long directory = littleEndian(end, 16);
      if (littleEndian(end, 0) != 0x06054B50 || directory > file.length()) {
        throw new IOException(jar + " does not end with its directory");
      }
      byte[] tail = new byte[(int) (file.length() - directory)];
      file.seek(directory);
      file.readFully(tail);
      return tail;
    }
  }

  private static long littleEndian(byte[] bytes, int at) {
    long value = 0;
    for (int i = 3; i >= 0; i--) {
      value = value << 8 | (bytes[at + i] & 0xFF);
    }
    return value;
  }

  /** Null if the class is not from a jar. */
  static @Nullable File jarOf(Class<?> type) throws URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    File file = source == null ? null : new File(source.getLocation().toURI());
    return file != null && file.isFile() ? file : null;
  }
}
