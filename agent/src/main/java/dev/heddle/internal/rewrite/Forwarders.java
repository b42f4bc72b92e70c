package dev.heddle.internal.rewrite;

import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.policy.Treatment;
import dev.heddle.internal.rewrite.code.ClassOrigin;
import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Target;
import java.lang.invoke.LambdaMetafactory;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives a method reference such as {@code String::new} a call site that can be hooked. The lambda's
 * own class never reaches the rewriter, and a class that is already loaded cannot get a new method.
 */
final class Forwarders {
  private static final String PREFIX = "java/lang/HeddleForwarder";
  private static final int ACCESS = Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC;
  private static final Rule.Kind[] HOOKED_AT_THE_CALL = {
    Rule.Kind.BEFORE, Rule.Kind.ELEMENT, Rule.Kind.COPIES, Rule.Kind.SCANS
  };
  private static final int IMPLEMENTATION = 1;
  private static final int FLAGS = 3;
  private static final Map<Handle, Handle> DEFINED = new HashMap<>();

  private Forwarders() {}

  /**
   * Returns whether the reference has got a forwarder. A serializable one must keep its target,
   * which deserialising checks.
   */
  static boolean redirect(Target target, InvokeDynamicInsnNode lambda) {
    boolean serializable =
        lambda.bsmArgs.length > FLAGS
            && ((Integer) lambda.bsmArgs[FLAGS] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
    Handle forwarder = serializable ? null : of(target, (Handle) lambda.bsmArgs[IMPLEMENTATION]);
    if (forwarder == null) {
      return false;
    }
    lambda.bsmArgs[IMPLEMENTATION] = forwarder;
    // A static method's captured arguments must have exactly its parameters' types.
    Type[] captured = Type.getArgumentTypes(lambda.desc);
    System.arraycopy(Type.getArgumentTypes(forwarder.getDesc()), 0, captured, 0, captured.length);
    lambda.desc = Type.getMethodDescriptor(Type.getReturnType(lambda.desc), captured);
    return true;
  }

  /** A static method that makes the same call, or null if the call needs no hook. */
  private static @Nullable Handle of(Target target, Handle callee) {
    ClassPolicy rules = target.policy.of(callee.getOwner());
    Rule redirect = rules.find(Rule.Kind.REDIRECT, callee.getName(), callee.getDesc());
    if (redirect != null
        && rules.find(Rule.Kind.SENSITIVE, callee.getName(), callee.getDesc()) != null) {
      MethodInsnNode call = target.hooks.replacement(redirect);
      return new Handle(Opcodes.H_INVOKESTATIC, call.owner, call.name, call.desc, false);
    } else if (target.origin.inJdk()) {
      return null;
    }
    Rule rule =
        isVirtual(callee) ? target.policy.receiverRule(callee.getName(), callee.getDesc()) : null;
    if (rule != null && inherits(target, callee.getOwner(), rule.owner())) {
      return of(
          target.policy,
          target.hooks,
          new Handle(callee.getTag(), rule.owner(), callee.getName(), callee.getDesc(), false));
    }
    return needsHook(target, callee) ? of(target.policy, target.hooks, callee) : null;
  }

  static Handle of(Policy policy, HookTable hooks, Handle callee) {
    synchronized (DEFINED) {
      Handle forwarder = DEFINED.get(callee);
      if (forwarder == null) {
        forwarder = define(policy, hooks, PREFIX + DEFINED.size(), callee);
        DEFINED.put(callee, forwarder);
      }
      return forwarder;
    }
  }

  static boolean made(Target target) {
    return target.node.name.startsWith(PREFIX);
  }

  private static boolean inherits(Target target, String className, String ancestor) {
    String name = className;
    while (name != null && !name.equals(ancestor)) {
      ClassNode node = target.outline(name);
      name = node == null ? null : node.superName;
    }
    return name != null;
  }

  private static boolean isVirtual(Handle callee) {
    return callee.getTag() == Opcodes.H_INVOKEVIRTUAL;
  }

  private static boolean needsHook(Target target, Handle callee) {
    if (!constructs(callee) && callee.getTag() != Opcodes.H_INVOKESTATIC) {
      return isVirtual(callee)
          && target
                  .policy
                  .of(callee.getOwner())
                  .find(Rule.Kind.WEAK, callee.getName(), callee.getDesc())
              != null;
    }
    ClassPolicy rules = target.policy.of(callee.getOwner());
    for (Rule.Kind kind : HOOKED_AT_THE_CALL) {
      if (rules.find(kind, callee.getName(), callee.getDesc()) != null) {
        return true;
      }
    }
    return callee.getOwner().equals(Code.OBJECT);
  }

  private static Handle define(Policy policy, HookTable hooks, String name, Handle callee) {
    ClassNode node = new ClassNode();
    node.visit(Opcodes.V17, ACCESS, name, null, Code.OBJECT, null);
    MethodNode method = forwarding(callee);
    node.methods.add(method);
    Target own = new Target(node, policy, hooks, new ClassOrigin(null, true, policy, false), false);
    new MethodRewriter(own, method).rewriteAs(Treatment.EXPLORED, false);
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    byte[] bytes = writer.toByteArray();
    Raw.UNSAFE.defineClass(name, bytes, 0, bytes.length, null, null);
    return new Handle(Opcodes.H_INVOKESTATIC, name, method.name, method.desc, false);
  }

  private static MethodNode forwarding(Handle callee) {
    String owner = callee.getOwner();
    Type[] parameters =
        Type.getArgumentTypes(
            isVirtual(callee)
                ? "(L" + owner + ";" + callee.getDesc().substring(1)
                : callee.getDesc());
    Type result =
        constructs(callee) ? Type.getObjectType(owner) : Type.getReturnType(callee.getDesc());
    String descriptor = Type.getMethodDescriptor(result, parameters);
    MethodNode method = new MethodNode(ACCESS | Opcodes.ACC_STATIC, "call", descriptor, null, null);
    if (constructs(callee)) {
      method.visitTypeInsn(Opcodes.NEW, owner);
      method.visitInsn(Opcodes.DUP);
    }
    int slot = 0;
    for (Type parameter : parameters) {
      method.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
      slot += parameter.getSize();
    }
    int opcode =
        constructs(callee)
            ? Opcodes.INVOKESPECIAL
            : isVirtual(callee) ? Opcodes.INVOKEVIRTUAL : Opcodes.INVOKESTATIC;
    method.visitMethodInsn(opcode, owner, callee.getName(), callee.getDesc(), false);
    method.visitInsn(result.getOpcode(Opcodes.IRETURN));
    method.visitMaxs(slot + 2, slot);
    return method;
  }

  private static boolean constructs(Handle callee) {
    return callee.getTag() == Opcodes.H_NEWINVOKESPECIAL;
  }
}
