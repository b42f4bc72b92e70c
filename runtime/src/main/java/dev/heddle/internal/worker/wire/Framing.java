package dev.heddle.internal.worker.wire;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into frames. The stream is a process's standard output, so the JVM or native code
 * may write text between them, which is kept for error messages.
 */
public final class Framing {
  private static final long MARK = 0xF7_48_65_64_64_6C_65_00L;
  private static final int HEADER = Long.BYTES + 2 * Integer.BYTES;
  private static final int MOST_NOISE = 600;

  private final StringBuilder noise = new StringBuilder();
  private ByteBuffer pending = ByteBuffer.allocate(1 << 16).flip();

  public static void write(byte[] content, OutputStream out) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(HEADER + content.length);
    out.write(
        frame.putLong(MARK).putInt(content.length).putInt(checksum(content)).put(content).array());
    out.flush();
  }

  /** Reads once, which blocks unless bytes are available. Returns false at the end. */
  public boolean fill(InputStream in) throws IOException {
    if (pending.remaining() > pending.capacity() / 2) {
      pending = ByteBuffer.allocate(2 * pending.capacity()).put(pending);
    } else {
      pending.compact();
    }
    int count = in.read(pending.array(), pending.position(), pending.remaining());
    pending.position(pending.position() + Math.max(0, count)).flip();
    return count >= 0;
  }

  /** The next frame, or null if it has not all been read. */
  public byte @Nullable [] next() throws IOException {
    while (pending.remaining() >= Long.BYTES && pending.getLong(pending.position()) != MARK) {
      noise.append((char) (pending.get() & 0xFF));
    }
    noise.delete(0, Math.max(0, noise.length() - MOST_NOISE));
    int length = pending.remaining() < HEADER ? 0 : pending.getInt(pending.position() + Long.BYTES);
    if (pending.remaining() - HEADER < length) {
      return null;
    }
    int expected = pending.getInt(pending.position() + Long.BYTES + Integer.BYTES);
    byte[] content = new byte[Math.max(0, length)];
    pending.position(pending.position() + HEADER).get(content);
    if (length < 0 || checksum(content) != expected) {
      throw new IOException("Something else wrote into the middle of a message.");
    }
    return content;
  }

  /** The end of what was no frame, on one line. */
  public String noise() {
    String rest =
        pending.remaining() < Long.BYTES
            ? StandardCharsets.ISO_8859_1.decode(pending.duplicate()).toString()
            : "";
    return (noise + rest).strip().replaceAll("\\s+", " ");
  }

  private static int checksum(byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content);
    return (int) crc.getValue();
  }
}
