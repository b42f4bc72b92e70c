package dev.heddle.internal.cache;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.rewrite.Rewritten;
import org.jspecify.annotations.Nullable;

/** A rewritten class as an entry: its file and its sites, or nothing if it needs no change. */
final class ClassCodec {
  /** The table of sites is an array, which every later JVM would have to make this long. */
  private static final int HIGHEST_SITE = 1 << 19;

  private ClassCodec() {}

  /** Null if it cannot be kept. */
  static @Nullable CacheEntry pack(String key, Rewritten rewritten) {
    byte[] classFile = rewritten.classFile();
    if (classFile == null) {
      return new CacheEntry(key, new int[0], new byte[0]);
    }
    Packer body = new Packer();
    SiteCodec codec = new SiteCodec(null);
    Ints sites = rewritten.sites();
    Ints runs = new Ints();
    int first = 0;
    for (int i = 0; i < sites.size(); i++) {
      int site = sites.get(i);
      if (site > HIGHEST_SITE || !codec.write(Sites.get(site), body)) {
        return null;
      } else if (i + 1 == sites.size() || sites.get(i + 1) != site + 1) {
        runs.add(sites.get(first));
        runs.add(i + 1 - first);
        first = i + 1;
      }
    }
    return new CacheEntry(key, runs.toArray(), body.bytes(classFile).toBytes());
  }

  /** Puts the sites in their places, and returns the class file. */
  static byte[] unpack(CacheEntry entry, byte[] body, @Nullable ClassLoader loader) {
    Unpacker in = new Unpacker(body);
    SiteCodec codec = new SiteCodec(loader);
    for (int i = 0; i < entry.runs.length; i += 2) {
      Object[] sites = new Object[entry.runs[i + 1]];
      for (int j = 0; j < sites.length; j++) {
        sites[j] = codec.read(in);
      }
      Sites.fill(entry.runs[i], sites);
    }
    return in.bytes();
  }
}
