package dev.heddle.internal.agent;

import dev.heddle.internal.bridge.Bridge;
import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.cache.ClassCache;
import dev.heddle.internal.cache.DiskCache;
import dev.heddle.internal.config.ClassPatterns;
import dev.heddle.internal.config.JvmArguments;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.fingerprint.stack.FrameLayouts;
import dev.heddle.internal.frames.ClassFileDebugInfo;
import dev.heddle.internal.heap.layout.DeclaredField;
import dev.heddle.internal.heap.layout.Nature;
import dev.heddle.internal.hook.reflection.Reflection;
import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.policy.Treatment;
import dev.heddle.internal.primitive.access.Fencing;
import dev.heddle.internal.rewrite.ClassRewriter;
import dev.heddle.internal.rewrite.ReflectedCalls;
import dev.heddle.internal.scheduler.step.DebugInfo;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/** The agent at work in this JVM. */
final class Installation implements Instrumenter {
  private final Instrumentation instrumentation;
  private volatile Policy policy = Policy.load();
  private final boolean debugged = String.join(" ", JvmArguments.get()).contains("jdwp");
  private final Bridge bridge;
  private final DiskCache disk;
  private final Transformer transformer;
  private final LoadedClasses loaded;
  private final IdleTimer timer;
  private final DebugInfo debugInfo;
  private final List<Thread> givenUp = new ArrayList<>();

  Installation(Instrumentation instrumentation, DiskCache disk)
      throws ReflectiveOperationException {
    if (Bridge.exists()) {
      throw new IllegalStateException(
          "Another copy of Heddle, from another class loader, is already at work in this JVM.");
    }
    this.instrumentation = instrumentation;
    this.disk = disk;
    CompilerHints.give(instrumentation);
    DeclaredField.readClassFilesWith(new ClassFileFields());
    Fencing.applyTo(name -> racesDeliberately(name, ""));
    Nature.decideBy(policy::natureOf);
    HookTable hooks = new HookTable(policy);
    bridge = new Bridge(hooks);
    Reflection.use(new ReflectedCalls(policy, hooks));
    ClassCache cache = new ClassCache(new ClassRewriter(hooks), disk);
    Dormancy dormancy = new Dormancy();
    transformer = new Transformer(policy, cache, bridge, dormancy);
    debugInfo = new ClassFileDebugInfo(transformer.code());
    Rehearsal.run(policy, transformer, cache, disk, instrumentation);
    instrumentation.addTransformer(transformer, true);
    loaded = new LoadedClasses(instrumentation, transformer, dormancy);
    loaded.catchUp();
    Reflection.forgetOlderHandles();
    timer = new IdleTimer(loaded);
    disk.saveIfWorthIt();
    disk.saveAtExit();
    startTimer();
  }

  @Override
  public void setActive(boolean active) {
    if (active) {
      timer.busy();
      loaded.catchUp();
    }
    for (int i = givenUp.size() - 1; i >= 0; i--) {
      if (!givenUp.get(i).isAlive()) {
        givenUp.remove(i);
      }
    }
    bridge.setActive(active || !givenUp.isEmpty());
    if (!active && givenUp.isEmpty()) {
      disk.saveIfWorthIt();
      startTimer();
    }
  }

  @Override
  public void overridePolicy(Settings settings) {
    Policy before = policy;
    Policy after = before.under(settings);
    if (after != before) {
      policy = after;
      transformer.use(after);
      Nature.decideBy(after::natureOf);
      loaded.followChange(before, after);
    }
  }

  @Override
  public boolean hasClassFor(String pattern) {
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (ClassPatterns.covers(pattern, type.getName())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean hasSubclass(String className) {
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (type.getSuperclass() != null && type.getSuperclass().getName().equals(className)) {
        return true;
      }
    }
    return false;
  }

  /** Rewriting a class would clear a debugger's breakpoints in it. */
  private void startTimer() {
    if (!debugged) {
      timer.idle();
    }
  }

  @Override
  public void setRecording(boolean recording) {
    bridge.setRecording(recording);
  }

  @Override
  public boolean isWoven(String className, String methodName) {
    return policy.of(className.replace('.', '/')).find(Rule.Kind.WOVEN, methodName, "") != null;
  }

  @Override
  public void keepActiveWhileAlive(Thread thread) {
    givenUp.add(thread);
  }

  @Override
  public DebugInfo debugInfo() {
    return debugInfo;
  }

  @Override
  public boolean isDebugged() {
    return debugged;
  }

  @Override
  public List<String> programClasses() {
    List<String> names = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (!type.isHidden()
          && !type.isArray()
          && !Transformer.isJdk(type.getModule(), type.getClassLoader())
          && policy.of(type.getName().replace('.', '/')).treatment(false).isExplored()) {
        names.add(type.getName());
      }
    }
    return names;
  }

  @Override
  public FrameLayouts frameLayouts() {
    return transformer.code();
  }

  @Override
  public List<String> failures() {
    return transformer.failures();
  }

  @Override
  public boolean racesDeliberately(String className, String methodName) {
    ClassPolicy rules = policy.of(className.replace('.', '/'));
    Treatment own = rules.treatmentOf(methodName, "");
    return (own != null ? own : rules.listed()) == Treatment.TRUSTED;
  }

  @Override
  public boolean isProgram(StackTraceElement frame) {
    String name = frame.getClassName().replace('.', '/');
    return !Policy.looksLikeJdk(name) && policy.guess(name).isExplored();
  }
}
