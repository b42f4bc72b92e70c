package dev.heddle.internal.agent;

import dev.heddle.internal.hook.RegionHooks;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Treatment;
import dev.heddle.internal.rewrite.ClassOrigin;
import dev.heddle.internal.rewrite.ClassRewriter;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Hands classes to the rewriter, and remembers which it has seen and which it failed on. */
final class Transformer implements ClassFileTransformer {
  private final Policy policy;
  private final ClassRewriter rewriter;
  private final Map<String, String> failures = Collections.synchronizedMap(new TreeMap<>());

  /** For each loader's classes, whether they were loaded before they were first rewritten. */
  private final Map<@Nullable ClassLoader, Map<String, Boolean>> seen = new WeakHashMap<>();

  Transformer(Policy policy, ClassRewriter rewriter) {
    this.policy = policy;
    this.rewriter = rewriter;
  }

  static boolean isJdk(@Nullable Module module, @Nullable ClassLoader loader) {
    String name = module == null ? null : module.getName();
    return loader == null
        || loader == ClassLoader.getPlatformClassLoader()
        || (name != null && name.startsWith("jdk."));
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    int token = RegionHooks.enterRegion(RegionHooks.SEALED);
    try {
      if (name != null && policy.of(name).listed() == Treatment.IGNORED) {
        return null;
      }
      boolean fixed = note(loader, String.valueOf(name), redefined != null);
      return rewriter.rewrite(classFile, new ClassOrigin(loader, isJdk(module, loader), fixed));
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      // The JVM would swallow this, and load the class as it is.
      fail(String.valueOf(name).replace('/', '.'), e);
      return null;
    } finally {
      RegionHooks.leaveRegion(token);
    }
  }

  /** Classes that are loaded while another is being transformed never get here. */
  synchronized boolean hasMissed(Class<?> type) {
    Map<String, Boolean> names = seen.get(type.getClassLoader());
    String name = type.getName().replace('.', '/');
    return (names == null || !names.containsKey(name))
        && policy.of(name).listed() != Treatment.IGNORED;
  }

  void fail(String className, Throwable cause) {
    failures.put(className, "Class " + className + " could not be rewritten: " + cause);
  }

  List<String> failures() {
    return List.copyOf(failures.values());
  }

  private synchronized boolean note(@Nullable ClassLoader loader, String name, boolean loaded) {
    Map<String, Boolean> names = seen.get(loader);
    if (names == null) {
      names = new HashMap<>();
      seen.put(loader, names);
    }
    if (!loaded || !names.containsKey(name)) {
      names.put(name, loaded);
    }
    return Boolean.TRUE.equals(names.get(name));
  }
}
