package dev.heddle.internal.agent;

import dev.heddle.internal.bridge.Bridge;
import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.cache.ClassCache;
import dev.heddle.internal.frames.LoadedCode;
import dev.heddle.internal.hook.region.RegionHooks;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Treatment;
import dev.heddle.internal.rewrite.code.ClassOrigin;
import dev.heddle.internal.scheduler.Limits;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.suite.framework.JUnitAdvice;
import dev.heddle.internal.suite.framework.SetUpAdvice;
import dev.heddle.internal.suite.testng.TestNgAdvice;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Hands classes to the rewriter, and remembers which it has seen and which it failed on. */
final class Transformer implements ClassFileTransformer {
  private final ClassCache rewriter;
  private final Bridge bridge;
  private final Dormancy dormancy;
  private final LoadedCode code;
  private final Map<String, String> failures = Collections.synchronizedMap(new TreeMap<>());

  /** For each loader's classes, the policy under which they were loaded, if after the agent. */
  private final Map<@Nullable ClassLoader, Map<String, @Nullable Policy>> seen =
      new WeakHashMap<>();

  private volatile Policy policy;
  private volatile boolean covered;

  Transformer(Policy policy, ClassCache rewriter, Bridge bridge, Dormancy dormancy) {
    this.code = new LoadedCode(policy);
    this.bridge = bridge;
    this.dormancy = dormancy;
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
      @Nullable String givenName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    int token = RegionHooks.enterRegion(RegionHooks.SEALED);
    String name = String.valueOf(givenName);
    try {
      showProgress();
      name = givenName != null ? givenName : new ClassReader(classFile).getClassName();
      if (name.equals(HookTable.BRIDGE)) {
        return dormancy.spares(name) ? bridge.asleep() : null;
      } else if (isIgnored(name)) {
        if (!covered || !OwnProbes.mayHarm(name)) {
          return null;
        }
        note(loader, name, null);
        return OwnProbes.remove(classFile);
      }
      Policy current = policy;
      Policy first = note(loader, name, redefined != null ? null : current);
      boolean asleep = loader == null && policy.of(name).dormant() && dormancy.spares(name);
      byte[] advised =
          TestNgAdvice.apply(
              loader,
              name,
              JUnitAdvice.apply(loader, name, SetUpAdvice.apply(loader, name, classFile)));
      byte[] rewritten =
          rewriter.rewrite(
              module,
              name,
              advised,
              new ClassOrigin(loader, isJdk(module, loader), first, asleep),
              current);
      code.note(loader, name, rewritten != null ? rewritten : advised);
      return rewritten != null || advised == classFile ? rewritten : advised;
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      // The JVM would swallow this, and load the class as it is.
      fail(name.replace('/', '.'), e);
      return null;
    } finally {
      RegionHooks.leaveRegion(token);
    }
  }

  /** Classes that are loaded while another is being transformed never get here. */
  boolean hasMissed(Class<?> type) {
    if (!covered && type.getName().startsWith("dev.heddle.internal.")) {
      return false;
    }
    ClassLoader loader = type.getClassLoader();
    String name = type.getName().replace('.', '/');
    if (hasSeen(loader, name)) {
      return false;
    } else if (isIgnored(name)) {
      return covered && OwnProbes.mayHarm(name);
    } else if (isJdk(type.getModule(), loader) && !rewriter.mayChange(type, policy)) {
      note(loader, name, null);
      return false;
    }
    return true;
  }

  /** Classes that are rewritten from now on go by this. */
  void use(Policy newPolicy) {
    policy = newPolicy;
  }

  /** To be called once JaCoCo is found in this JVM. */
  void expectProbes() {
    covered = true;
  }

  void fail(String className, Throwable cause) {
    failures.put(className, "Class " + className + " could not be rewritten: " + cause);
  }

  LoadedCode code() {
    return code;
  }

  List<String> failures() {
    return List.copyOf(failures.values());
  }

  /** No option can move Heddle's own classes, which are too many to look up one by one. */
  private boolean isIgnored(String name) {
    return name.startsWith("dev/heddle/internal/") || policy.of(name).listed() == Treatment.IGNORED;
  }

  /** A library that takes long to start, as Mockito does, is not stuck while it loads classes. */
  private static void showProgress() {
    Strand strand = Strand.current();
    if (strand != null) {
      Limits.of(strand).beat();
    }
  }

  private synchronized boolean hasSeen(@Nullable ClassLoader loader, String name) {
    Map<String, @Nullable Policy> names = seen.get(loader);
    return names != null && names.containsKey(name);
  }

  /** The policy is null for a class that is loaded already. */
  private synchronized @Nullable Policy note(
      @Nullable ClassLoader loader, String name, @Nullable Policy loading) {
    Map<String, @Nullable Policy> names = seen.get(loader);
    if (names == null) {
      names = new HashMap<>();
      seen.put(loader, names);
    }
    if (loading != null || !names.containsKey(name)) {
      names.put(name, loading);
    }
    return names.get(name);
  }
}
