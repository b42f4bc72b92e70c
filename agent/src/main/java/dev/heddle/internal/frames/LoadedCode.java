package dev.heddle.internal.frames;

import dev.heddle.internal.fingerprint.stack.FrameLayouts;
import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.scheduler.step.Frames;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * The class files that this JVM runs: those that were rewritten, and for the rest their resources.
 */
public final class LoadedCode implements FrameLayouts {
  /** A class whose file the collector has dropped can no longer be read. */
  private final Map<@Nullable ClassLoader, Map<String, SoftReference<byte[]>>> files =
      new WeakHashMap<>();

  private final Policy policy;

  /** The first files, which are those that most stacks need, are kept from the collector. */
  private final Set<byte[]> pinned = Collections.newSetFromMap(new IdentityHashMap<>());

  private long room = Runtime.getRuntime().maxMemory() / 16;

  public LoadedCode(Policy policy) {
    this.policy = policy;
  }

  /** Notes the code that a class is about to get. */
  public synchronized void note(@Nullable ClassLoader loader, String name, byte[] classFile) {
    Map<String, SoftReference<byte[]>> named = files.get(loader);
    if (named == null) {
      named = new HashMap<>();
      files.put(loader, named);
    }
    SoftReference<byte[]> replaced = named.put(name, new SoftReference<>(classFile));
    byte[] outdated = replaced == null ? null : replaced.get();
    if (outdated != null && pinned.remove(outdated)) {
      room += outdated.length;
    }
    if (classFile.length <= room && pinned.add(classFile)) {
      room -= classFile.length;
    }
  }

  @Override
  public Map<Integer, CallLayout> of(Class<?> type, String method, String descriptor) {
    try {
      byte[] classFile = fileOf(type);
      return classFile == null ? Map.of() : CallLayouts.of(classFile, method, descriptor);
    } catch (IOException | AnalyzerException | IllegalArgumentException unreadable) {
      return Map.of();
    }
  }

  @Override
  public boolean escapesObjects(Class<?> type, String method, String descriptor) {
    ClassPolicy rules = policy.of(type.getName().replace('.', '/'));
    return rules.find(Rule.Kind.ESCAPES, method, descriptor) != null
        && rules.treatment(Frames.isJdk(type), method, descriptor).isExplored();
  }

  byte @Nullable [] fileOf(Class<?> type) throws IOException {
    String name = type.getName().replace('.', '/');
    SoftReference<byte[]> noted = noted(type.getClassLoader(), name);
    if (noted != null) {
      return noted.get();
    }
    try (InputStream in = type.getResourceAsStream("/" + name + ".class")) {
      return in == null ? null : in.readAllBytes();
    }
  }

  private synchronized @Nullable SoftReference<byte[]> noted(
      @Nullable ClassLoader loader, String name) {
    return files.getOrDefault(loader, Map.of()).get(name);
  }
}
