package dev.heddle.internal.rewrite;

import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.rewrite.code.ClassOrigin;
import dev.heddle.internal.rewrite.code.Target;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites class files as the policy says. */
public final class ClassRewriter {
  /** Reads the code of the candidates only, and inlines the subroutines of old classes. */
  private static final class Parser extends ClassNode {
    private final boolean[] candidates;

    Parser(boolean[] candidates) {
      super(Opcodes.ASM9);
      this.candidates = candidates;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodNode method =
          (version & 0xFFFF) > Opcodes.V1_6
              ? new MethodNode(access, name, descriptor, signature, exceptions)
              : new JSRInlinerAdapter(null, access, name, descriptor, signature, exceptions);
      methods.add(method);
      return candidates[methods.size() - 1] ? method : null;
    }
  }

  /** Writes the changed methods, and copies the bytes of the others. */
  private static final class Merger extends ClassVisitor {
    private final ClassWriter writer;
    private final ClassNode node;
    private final boolean[] changed;
    private int next;

    Merger(ClassWriter writer, ClassNode node, boolean[] changed) {
      super(Opcodes.ASM9, writer);
      this.writer = writer;
      this.node = node;
      this.changed = changed;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      if (!changed[next++]) {
        return super.visitMethod(access, name, descriptor, signature, exceptions);
      }
      node.methods.get(next - 1).accept(writer);
      return null;
    }
  }

  private final HookTable hooks;

  public ClassRewriter(HookTable hooks) {
    this.hooks = hooks;
  }

  /** Whether a loaded class of the JDK may need a change. Retransforming one costs far more. */
  public boolean mayChange(Class<?> type, boolean initialised, Policy policy) {
    String file = type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getModule().getResourceAsStream(file)) {
      if (in == null) {
        return true;
      }
      Triage triage = new Triage(new ClassReader(in.readAllBytes()), policy, true);
      return any(triage.candidates(initialised));
    } catch (IOException | IllegalArgumentException unreadable) {
      return true;
    }
  }

  public Rewritten rewrite(byte[] classFile, ClassOrigin origin, Policy policy) {
    ClassReader reader = new ClassReader(classFile);
    boolean[] candidates = new Triage(reader, policy, origin.inJdk()).candidates(false);
    Set<String> tooLarge = new HashSet<>();
    while (any(candidates)) {
      try {
        return rewrite(reader, candidates, origin, policy, tooLarge);
      } catch (MethodTooLargeException e) {
        if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
      }
    }
    return new Rewritten(null, new Ints(), true);
  }

  private Rewritten rewrite(
      ClassReader reader,
      boolean[] candidates,
      ClassOrigin origin,
      Policy policy,
      Set<String> tooLarge) {
    ClassNode node = new Parser(candidates);
    reader.accept(node, ClassReader.EXPAND_FRAMES);
    Target target =
        new Target(node, policy, hooks, origin, origin.inJdk() && Triage.namesWait(reader));
    boolean[] changed = new boolean[candidates.length];
    for (int i = 0; i < changed.length; i++) {
      MethodNode method = node.methods.get(i);
      boolean unhooked = !tooLarge.isEmpty() && tooLarge.contains(method.name + method.desc);
      changed[i] =
          candidates[i]
              && !sleeps(method, origin)
              && new MethodRewriter(target, method).rewrite(unhooked);
    }
    if (!any(changed)) {
      return new Rewritten(null, target.sites, target.readOnlyTheJdk());
    }
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new Merger(writer, node, changed), 0);
    return new Rewritten(writer.toByteArray(), target.sites, target.readOnlyTheJdk());
  }

  /**
   * A running method keeps its code, and one that is given a function may run for as long as the
   * program likes. Nor can a method's {@code synchronized} be taken off once its class is loaded.
   */
  private static boolean sleeps(MethodNode method, ClassOrigin origin) {
    return origin.asleep()
        && !method.desc.contains("Ljava/util/function/")
        && !method.desc.contains("Ljava/util/Comparator;")
        && (origin.loadedUnder() == null || (method.access & Opcodes.ACC_SYNCHRONIZED) == 0);
  }

  private static boolean any(boolean[] flags) {
    for (boolean flag : flags) {
      if (flag) {
        return true;
      }
    }
    return false;
  }
}
