package dev.heddle.internal.explore.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32;

/** A binary file that is replaced atomically, and checked as a whole before it is trusted. */
final class CheckpointFile {
  /** Reads the content. */
  interface Reader {
    void read(DataInputStream in) throws IOException;
  }

  /** Writes the content. */
  interface Writer {
    void write(DataOutput out) throws IOException;
  }

  /** The number changes with anything that changes the steps of executions, or this format. */
  private static final int FORMAT = 3;

  /** The same, but that the search is in parts. */
  private static final int DIVIDED = 4;

  private final Path path;

  CheckpointFile(Path path) {
    this.path = path.toAbsolutePath();
  }

  /** A class's name with a checksum of its file. */
  static String fingerprint(ClassLoader loader, String className) {
    try (InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
      byte[] bytes = in == null ? new byte[0] : in.readAllBytes();
      return className + " " + checksum(bytes, bytes.length);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the class " + className, e);
    }
  }

  /** The number of the file's format; 0 if there is no file. */
  int format() {
    if (!Files.exists(path)) {
      return 0;
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(header(FORMAT).length);
      for (int format = 1; format <= DIVIDED; format++) {
        if (Arrays.equals(start, header(format))) {
          return format;
        }
      }
      throw refusal("it is no checkpoint of this release or an earlier one");
    } catch (IOException e) {
      throw refusal(e.toString());
    }
  }

  /** Whether the file is there, and of an earlier release. */
  boolean isOutdated() {
    int format = format();
    return format > 0 && format < FORMAT;
  }

  boolean isDivided() {
    return format() == DIVIDED;
  }

  /** Where a search goes on whose file is outdated. */
  CheckpointFile successor() {
    return new CheckpointFile(path.resolveSibling(path.getFileName() + ".v" + FORMAT));
  }

  /** Returns false if there is no file. */
  boolean read(Reader reader) {
    if (format() == 0) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      in.skipNBytes(header(FORMAT).length);
      byte[] bytes = in.readAllBytes();
      int length = bytes.length - Long.BYTES;
      if (length < 0 || ByteBuffer.wrap(bytes).getLong(length) != checksum(bytes, length)) {
        throw refusal("it is cut short or damaged");
      }
      reader.read(new DataInputStream(new ByteArrayInputStream(bytes)));
      return true;
    } catch (IOException e) {
      throw refusal(e.toString());
    }
  }

  void write(boolean divided, Writer writer) {
    try {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(content);
      writer.write(out);
      out.writeLong(checksum(content.toByteArray(), content.size()));
      Files.createDirectories(path.resolveSibling("."));
      Path draft = path.resolveSibling(path.getFileName() + ".new");
      try (var stream = Files.newOutputStream(draft)) {
        stream.write(header(divided ? DIVIDED : FORMAT));
        content.writeTo(stream);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the checkpoint " + path + ": " + e, e);
    }
  }

  void delete() {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot delete the checkpoint " + path + ": " + e, e);
    }
  }

  IllegalArgumentException refusal(String why) {
    return new IllegalArgumentException(
        "Cannot resume from " + path + ": " + why + ". Delete it to start again.");
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private static byte[] header(int format) {
    return ("Heddle checkpoint " + format + "\n").getBytes(StandardCharsets.US_ASCII);
  }

  private static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
