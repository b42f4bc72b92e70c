package dev.heddle.internal.cache;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what {@link Packer} wrote. */
final class Unpacker {
  private final byte[] bytes;
  private int at;

  Unpacker(byte[] bytes) {
    this.bytes = bytes;
  }

  boolean hasMore() {
    return at < bytes.length;
  }

  long wide() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  int number() {
    return bytes[at] >= 0 ? bytes[at++] : (int) wide();
  }

  boolean flag() {
    return bytes[at++] != 0;
  }

  /** The constructor that decodes is long, and would keep the JIT busy. */
  @SuppressWarnings("deprecation")
  String text() {
    int sizeAndKind = number();
    int length = sizeAndKind >>> 1;
    at += length;
    return (sizeAndKind & 1) == 0
        ? new String(bytes, 0, at - length, length)
        : new String(bytes, at - length, length, StandardCharsets.UTF_8);
  }

  byte[] bytes() {
    int length = number();
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }
}
