package dev.heddle.internal.cache;

import dev.heddle.internal.heap.layout.Raw;
import java.lang.instrument.Instrumentation;
import java.util.HashSet;
import java.util.Set;

/**
 * The JDK's classes that a rehearsal of the rewriter loaded. A JVM that starts with the same
 * classes would load the same, so it can do that without rehearsing.
 */
public final class RehearsalRecord {
  private final DiskCache disk;
  private final Instrumentation instrumentation;
  private final Class<?>[] before;
  private final String key;

  public RehearsalRecord(DiskCache disk, Instrumentation instrumentation) {
    this.disk = disk;
    this.instrumentation = instrumentation;
    before = instrumentation.getAllLoadedClasses();
    long sum = 0;
    for (Class<?> type : before) {
      sum += counts(type) ? Raw.mix(type.getName().hashCode()) : 0;
    }
    key = "rehearsal " + sum;
  }

  /** Loads them, or returns false if there is no record. */
  public boolean replay() {
    Store store = disk.store;
    CacheEntry entry = store == null ? null : store.get(key);
    byte[] body = store == null || entry == null ? null : store.bodyOf(entry);
    if (body == null) {
      return false;
    }
    try {
      for (Unpacker in = new Unpacker(body); in.hasMore(); ) {
        Class.forName(in.text(), in.flag(), null);
      }
      return true;
    } catch (ClassNotFoundException | LinkageError generatedByAnother) {
      return false;
    }
  }

  /** To be called after the rehearsal. */
  public void write() {
    if (disk.store == null) {
      return;
    }
    Set<Class<?>> old = new HashSet<>();
    for (Class<?> type : before) {
      old.add(type);
    }
    Packer out = new Packer();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (counts(type) && !old.contains(type)) {
        out.text(type.getName()).flag(!Raw.UNSAFE.shouldBeInitialized(type));
      }
    }
    disk.store.put(new CacheEntry(key, new int[0], out.toBytes()));
  }

  private static boolean counts(Class<?> type) {
    return type.getClassLoader() == null && !type.isHidden() && !type.isArray();
  }
}
