package dev.heddle.internal.explore;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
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
    void read(DataInput in) throws IOException;
  }

  /** Writes the content. */
  interface Writer {
    void write(DataOutput out) throws IOException;
  }

  /** The number changes with anything that changes the steps of executions, or this format. */
  private static final byte[] HEADER = "Heddle checkpoint 2\n".getBytes(StandardCharsets.US_ASCII);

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

  /** Returns false if there is no file. */
  boolean read(Reader reader) {
    if (!Files.exists(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (!Arrays.equals(in.readNBytes(HEADER.length), HEADER)) {
        throw refusal("it is no checkpoint of this release");
      }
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

  void write(Writer writer) {
    try {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(content);
      writer.write(out);
      out.writeLong(checksum(content.toByteArray(), content.size()));
      Files.createDirectories(path.resolveSibling("."));
      Path draft = path.resolveSibling(path.getFileName() + ".new");
      try (var stream = Files.newOutputStream(draft)) {
        stream.write(HEADER);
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

  private static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
