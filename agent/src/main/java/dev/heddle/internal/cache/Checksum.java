package dev.heddle.internal.cache;

import java.util.zip.Adler32;
import java.util.zip.CRC32;

/**
 * Tells bytes apart that differ by accident; {@link CacheFolder} keeps out those who could forge
 * them. A message digest would start the security providers, which costs more than it all saves.
 */
final class Checksum {
  private Checksum() {}

  static long of(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length);
    Adler32 adler = new Adler32();
    adler.update(bytes, 0, bytes.length);
    return crc.getValue() << 32 | adler.getValue();
  }

  static String textOf(byte[] bytes) {
    return bytes.length + ":" + Long.toHexString(of(bytes));
  }
}
