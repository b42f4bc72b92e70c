package dev.heddle.internal.rewrite;

import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.policy.Policy;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites class files as the policy says. */
public final class ClassRewriter {
  /** Inlines the subroutines of old classes, which no analysis here could follow. */
  private static final class Parser extends ClassNode {
    Parser() {
      super(Opcodes.ASM9);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      if ((version & 0xFFFF) > Opcodes.V1_6) {
        return super.visitMethod(access, name, descriptor, signature, exceptions);
      }
      MethodNode method =
          new JSRInlinerAdapter(null, access, name, descriptor, signature, exceptions);
      methods.add(method);
      return method;
    }
  }

  private final Policy policy;
  private final HookTable hooks;

  public ClassRewriter(Policy policy, HookTable hooks) {
    this.policy = policy;
    this.hooks = hooks;
  }

  /** Returns null if the class needs no change. */
  public byte @Nullable [] rewrite(byte[] classFile, ClassOrigin origin) {
    ClassReader reader = new ClassReader(classFile);
    Set<String> tooLarge = new HashSet<>();
    while (true) {
      try {
        return rewrite(reader, origin, tooLarge);
      } catch (MethodTooLargeException e) {
        if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
      }
    }
  }

  private byte @Nullable [] rewrite(ClassReader reader, ClassOrigin origin, Set<String> tooLarge) {
    ClassNode node = new Parser();
    reader.accept(node, ClassReader.EXPAND_FRAMES);
    Target target = new Target(node, policy, hooks, origin);
    boolean changed = false;
    for (MethodNode method : node.methods) {
      if (method.instructions.size() > 0) {
        boolean unhooked = !tooLarge.isEmpty() && tooLarge.contains(method.name + method.desc);
        changed |= new MethodRewriter(target, method).rewrite(unhooked);
      }
    }
    if (!changed) {
      return null;
    }
    ClassWriter writer = new ClassWriter(reader, 0);
    node.accept(writer);
    return writer.toByteArray();
  }
}
