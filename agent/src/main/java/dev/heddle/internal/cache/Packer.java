package dev.heddle.internal.cache;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes what {@link Unpacker} reads. It needs none of the JDK's streams, which may be loading. */
final class Packer {
  private byte[] bytes = new byte[256];
  private int size;

  /** Seven bits a byte, since most numbers are small. */
  Packer number(long value) {
    makeRoom(10);
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  Packer flag(boolean value) {
    return number(value ? 1 : 0);
  }

  Packer text(String value) {
    byte[] encoded = value.getBytes(StandardCharsets.UTF_8);
    boolean ascii = encoded.length == value.length();
    return number(2L * encoded.length + (ascii ? 0 : 1)).append(encoded);
  }

  Packer bytes(byte[] value) {
    return number(value.length).append(value);
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  private Packer append(byte[] value) {
    makeRoom(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size + more);
    }
  }
}
