package dev.heddle.internal.cache;

import org.jspecify.annotations.Nullable;

/** One answer of the rewriter. Its body is in the archive's file, or in memory if it is new. */
final class CacheEntry {
  final String key;

  /** The numbers of its sites, as pairs of a first number and a count. */
  final int[] runs;

  final int length;
  final long checksum;
  final long offset;
  final byte @Nullable [] body;

  /** Whether this JVM has needed it. */
  volatile boolean used;

  CacheEntry(String key, int[] runs, byte[] body) {
    this.key = key;
    this.runs = runs;
    this.length = body.length;
    this.checksum = length == 0 ? 0 : Checksum.of(body);
    this.offset = 0;
    this.body = body;
    this.used = true;
  }

  CacheEntry(Unpacker index, long offset) {
    this.key = index.text();
    this.runs = new int[index.number()];
    for (int i = 0; i < runs.length; i++) {
      runs[i] = index.number();
    }
    this.length = index.number();
    this.checksum = index.wide();
    this.offset = offset;
    this.body = null;
  }

  void describe(Packer index) {
    index.text(key).number(runs.length);
    for (int number : runs) {
      index.number(number);
    }
    index.number(length).number(checksum);
  }
}
