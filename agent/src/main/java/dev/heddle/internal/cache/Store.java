package dev.heddle.internal.cache;

import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.logging.Log;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one build. Their sites keep their numbers for good: a JVM reserves all those of
 * the archive before it numbers any other, so its own entries fit in with them.
 */
final class Store {
  private static final long MOST_BYTES = 32 << 20;
  private static final int MOST_ENTRIES = 20_000;

  final File jar;
  private final CacheFolder folder;
  private final String build;
  private final String name;
  private final @Nullable Archive archive;
  private final Map<String, CacheEntry> entries = new ConcurrentHashMap<>(8192);

  /** They only say when to save and when to stop, so a lost update does no harm. */
  private int unsaved;

  private long newBytes;

  private Store(CacheFolder folder, File jar, String build) throws IOException {
    this.jar = jar;
    this.folder = folder;
    this.build = build;
    name = Long.toHexString(Checksum.of(build.getBytes(StandardCharsets.UTF_8)));
    File file = folder.existing(name);
    archive = file == null ? null : new Archive(file);
    for (CacheEntry entry : archive == null ? List.<CacheEntry>of() : archive.entries(build)) {
      if (Sites.reserve(entry.runs)) {
        entries.put(entry.key, entry);
      }
    }
    Log.debug("The class cache has {} entries, in {}", entries.size(), folder.path);
  }

  /** Null if this JVM has to go without. */
  static @Nullable Store open() {
    try {
      CacheFolder folder = CacheFolder.find();
      File jar = folder == null ? null : Build.jarOf(Store.class);
      String build = jar == null ? null : Build.describe(jar);
      if (folder != null && jar != null && build != null) {
        return new Store(folder, jar, build);
      }
      Log.debug("The class cache is off, or its folder or this JVM does not suit it.");
    } catch (IOException | URISyntaxException | RuntimeException e) {
      Log.debug("The class cache cannot be opened: {}", e.toString());
    }
    return null;
  }

  /** A build may have replaced it. */
  boolean hasTheSameJar() throws IOException, URISyntaxException {
    return build.equals(Build.describe(jar));
  }

  boolean isWritable() {
    return folder.path.toFile().canWrite();
  }

  int unsaved() {
    return unsaved;
  }

  @Nullable CacheEntry get(String key) {
    CacheEntry entry = entries.get(key);
    if (entry != null) {
      entry.used = true;
    }
    return entry;
  }

  byte @Nullable [] bodyOf(CacheEntry entry) {
    return entry.body != null || archive == null ? entry.body : archive.bodyOf(entry);
  }

  /** New entries stay in the heap, so they get only a small part of it. */
  boolean hasRoomFor(int bytes) {
    return newBytes + bytes < Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16);
  }

  void put(CacheEntry entry) {
    if (hasRoomFor(entry.length)) {
      newBytes += entry.length + 2L * entry.key.length();
      entries.put(entry.key, entry);
      unsaved++;
    }
  }

  /** Of two JVMs that save at once, the later wins. */
  void save() throws IOException {
    unsaved = 0;
    File draft = folder.draft();
    try {
      try (OutputStream out = new BufferedOutputStream(new FileOutputStream(draft), 1 << 16)) {
        Archive.write(build, worthKeeping(), archive, out);
      }
      folder.publish(draft, name);
    } finally {
      draft.delete();
    }
  }

  /** Those that this JVM has needed come first. */
  private List<CacheEntry> worthKeeping() {
    List<CacheEntry> ranked = new ArrayList<>();
    List<CacheEntry> unused = new ArrayList<>();
    for (CacheEntry entry : entries.values()) {
      (entry.used ? ranked : unused).add(entry);
    }
    ranked.addAll(unused);
    int count = 0;
    for (long size = 0; count < Math.min(ranked.size(), MOST_ENTRIES); count++) {
      size += ranked.get(count).length;
      if (size > MOST_BYTES) {
        break;
      }
    }
    return ranked.subList(0, count);
  }
}
