package dev.heddle.internal.cache;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of entries: a header, the index, and the bodies. It is replaced but never changed, and it
 * stays open, so another JVM's saving does not disturb this one.
 */
final class Archive {
  /** Room for the index's length and checksum. */
  private static final int HEADER = 16;

  private final RandomAccessFile file;

  Archive(File path) throws IOException {
    file = new RandomAccessFile(path, "r");
  }

  /** None if the index is damaged, or is that of another build. */
  List<CacheEntry> entries(String build) throws IOException {
    List<CacheEntry> entries = new ArrayList<>();
    // The zeros end both numbers, however damaged they are.
    Unpacker header = new Unpacker(Arrays.copyOf(read(0, HEADER), HEADER + 2));
    int length = header.number();
    byte[] bytes = length < 0 || length > file.length() ? null : read(HEADER, length);
    if (bytes == null || Checksum.of(bytes) != header.wide()) {
      return entries;
    }
    Unpacker index = new Unpacker(bytes);
    long offset = (long) HEADER + length;
    for (int left = index.text().equals(build) ? index.number() : 0; left > 0; left--) {
      CacheEntry entry = new CacheEntry(index, offset);
      entries.add(entry);
      offset += entry.length;
    }
    return entries;
  }

  /** Null if it is damaged. */
  byte @Nullable [] bodyOf(CacheEntry entry) {
    try {
      byte[] body = read(entry.offset, entry.length);
      return body.length == 0 || Checksum.of(body) == entry.checksum ? body : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** The old archive has the bodies that are not in memory. Each keeps its first checksum. */
  static void write(String build, List<CacheEntry> entries, @Nullable Archive old, OutputStream out)
      throws IOException {
    Packer index = new Packer().text(build).number(entries.size());
    for (CacheEntry entry : entries) {
      entry.describe(index);
    }
    byte[] bytes = index.toBytes();
    Packer header = new Packer().number(bytes.length).number(Checksum.of(bytes));
    out.write(Arrays.copyOf(header.toBytes(), HEADER));
    out.write(bytes);
    for (CacheEntry entry : entries) {
      out.write(
          old == null || entry.body != null ? entry.body : old.read(entry.offset, entry.length));
    }
  }

  /** What lies past the end is zeros, which the checksum finds. */
  private synchronized byte[] read(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    for (int done = 0, got = 0; done < length && got >= 0; done += got) {
      file.seek(offset + done);
      got = file.read(bytes, done, length - done);
    }
    return bytes;
  }
}
