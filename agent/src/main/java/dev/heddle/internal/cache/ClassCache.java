package dev.heddle.internal.cache;

import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.rewrite.ClassRewriter;
import dev.heddle.internal.rewrite.Rewritten;
import dev.heddle.internal.rewrite.code.ClassOrigin;
import org.jspecify.annotations.Nullable;

/**
 * The rewriter, with a memory for the JDK's classes. That loses nothing, since the key has all that
 * their rewriting reads: the build, the policy, the origin and the bytes. Its only effect is the
 * sites, which are kept too; no class of the JDK gets a forwarder.
 */
public final class ClassCache {
  private final ClassRewriter rewriter;
  private final @Nullable Store store;

  public ClassCache(ClassRewriter rewriter, DiskCache disk) {
    this.rewriter = rewriter;
    this.store = disk.store;
  }

  /** As {@link ClassRewriter#mayChange}. */
  public boolean mayChange(Class<?> type, Policy policy) {
    boolean initialised = !Raw.UNSAFE.shouldBeInitialized(type);
    if (store == null || !isInImage(type.getModule(), type.getClassLoader())) {
      return rewriter.mayChange(type, initialised, policy);
    }
    String key = type.getName() + (initialised ? " i " : " u ") + policy.identity();
    if (store.get(key.concat("+")) != null) {
      return true;
    } else if (store.get(key.concat("-")) != null) {
      return false;
    }
    boolean may = rewriter.mayChange(type, initialised, policy);
    store.put(new CacheEntry(key.concat(may ? "+" : "-"), new int[0], new byte[0]));
    return may;
  }

  /** Returns null if the class needs no change. */
  public byte @Nullable [] rewrite(
      @Nullable Module module, String name, byte[] classFile, ClassOrigin origin, Policy policy) {
    if (store == null || module == null || !isInImage(module, origin.loader())) {
      return rewriter.rewrite(classFile, origin, policy).classFile();
    }
    String key = keyOf(name, classFile, origin, policy);
    CacheEntry entry = store.get(key);
    byte[] body = entry == null ? null : store.bodyOf(entry);
    if (entry != null && body != null) {
      return body.length == 0 ? null : ClassCodec.unpack(entry, body, origin.loader());
    }
    Rewritten rewritten = rewriter.rewrite(classFile, origin, policy);
    entry = rewritten.readOnlyTheJdk() ? ClassCodec.pack(key, rewritten) : null;
    if (entry != null) {
      store.put(entry);
    }
    return rewritten.classFile();
  }

  /** Loads what the cache needs of the JDK, by taking a class there and back. Nothing is kept. */
  public void rehearse(byte[] classFile, ClassOrigin origin, Policy policy) {
    Rewritten rewritten = rewriter.rewrite(classFile, origin, policy);
    CacheEntry entry = ClassCodec.pack(keyOf("", classFile, origin, policy), rewritten);
    if (entry != null && entry.body != null && entry.length > 0) {
      ClassCodec.unpack(entry, entry.body, origin.loader());
    }
  }

  private static String keyOf(String name, byte[] classFile, ClassOrigin origin, Policy policy) {
    Policy first = origin.loadedUnder();
    return name
        + (origin.asleep() ? " a " : " w ")
        + Checksum.textOf(classFile)
        + " "
        + policy.identity()
        + (first == null ? "" : " " + first.identity());
  }

  private static boolean isInImage(Module module, @Nullable ClassLoader loader) {
    return (loader == null || loader == ClassLoader.getPlatformClassLoader())
        && ModuleLayer.boot().equals(module.getLayer());
  }
}
