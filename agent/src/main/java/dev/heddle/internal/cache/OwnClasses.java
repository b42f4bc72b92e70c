package dev.heddle.internal.cache;

import dev.heddle.internal.heap.layout.Raw;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.security.ProtectionDomain;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Those of Heddle's own classes that earlier JVMs needed, as they are in the jar. To define them in
 * one go is much faster than to find and inflate each, through code that has hooks.
 */
final class OwnClasses {
  private static final String KEY = "own classes";
  private static final String INTERNAL = "dev.heddle.internal.";

  private static final int USUAL_SIZE = 4096;

  /** Few JVMs need the first three. The last reads its version from its package. */
  private static final String[] LEFT_OUT = {
    "shaded.logback.", "shaded.bytebuddy.", "shaded.picocli.", "cli."
  };

  private final ProtectionDomain domain = OwnClasses.class.getProtectionDomain();
  private final Store store;

  /** Each comes after its supertypes. */
  private final Set<String> names = new LinkedHashSet<>();

  private final Set<Class<?>> early = new LinkedHashSet<>();
  private int kept;

  OwnClasses(Store store) {
    this.store = store;
  }

  /** No other thread may be loading Heddle's classes, since a class can be defined only once. */
  void define(Class<?>[] loaded) {
    for (Class<?> type : loaded) {
      early.add(type);
    }
    byte[] body = body();
    if (body == null) {
      return;
    }
    ClassLoader loader = OwnClasses.class.getClassLoader();
    for (Unpacker in = new Unpacker(body); in.hasMore(); kept++) {
      String name = in.text();
      byte[] classFile = in.bytes();
      names.add(name);
      try {
        Raw.UNSAFE.defineClass(name, classFile, 0, classFile.length, loader, domain);
      } catch (LinkageError e) {
        // It is there already, or its supertype belongs to a framework that this JVM lacks.
      }
    }
  }

  /** Adds to the entry those that have been loaded since. */
  synchronized void note(Class<?>[] loaded) throws IOException, URISyntaxException {
    for (Class<?> type : loaded) {
      add(type);
    }
    if (names.size() == kept || !store.hasRoomFor(USUAL_SIZE * names.size())) {
      return;
    }
    Packer out = new Packer();
    try (ZipFile jar = new ZipFile(store.jar)) {
      for (String name : names) {
        ZipEntry entry = jar.getEntry(name.replace('.', '/') + ".class");
        if (entry != null) {
          try (InputStream in = jar.getInputStream(entry)) {
            out.text(name).bytes(in.readAllBytes());
          }
        }
      }
    }
    kept = names.size();
    if (store.hasTheSameJar()) {
      store.put(new CacheEntry(KEY, new int[0], out.toBytes()));
    }
  }

  private byte @Nullable [] body() {
    CacheEntry entry = store.get(KEY);
    return entry == null ? null : store.bodyOf(entry);
  }

  private void add(@Nullable Class<?> type) {
    if (type != null && !names.contains(type.getName()) && belongs(type)) {
      add(type.getSuperclass());
      for (Class<?> parent : type.getInterfaces()) {
        add(parent);
      }
      names.add(type.getName());
    }
  }

  private boolean belongs(Class<?> type) {
    String name = type.getName();
    if (!name.startsWith(INTERNAL) || type.isHidden() || early.contains(type)) {
      return false;
    }
    for (String part : LEFT_OUT) {
      if (name.startsWith(part, INTERNAL.length())) {
        return false;
      }
    }
    return domain.equals(type.getProtectionDomain());
  }
}
