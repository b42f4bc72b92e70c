package dev.heddle.internal.rewrite;

import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Rule;
import java.lang.invoke.LambdaMetafactory;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Sends calls of native methods to hooks, and method references to them too. */
final class Redirects {
  private static final String THREAD = "java/lang/Thread";
  private static final int IMPLEMENTATION = 1;
  private static final int FLAGS = 3;

  private Redirects() {}

  static boolean makesLambda(InvokeDynamicInsnNode node) {
    return node.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }

  /** Returns whether any call was redirected. */
  static boolean rewrite(Code code) {
    boolean any = false;
    for (AbstractInsnNode node : code.original) {
      if (node instanceof MethodInsnNode call) {
        Rule rule = find(code.target, call.owner, call.name, call.desc);
        if (rule != null && !callsOverridden(call, rule)) {
          MethodInsnNode replacement = code.target.hooks.replacement(rule);
          call.setOpcode(Opcodes.INVOKESTATIC);
          call.owner = replacement.owner;
          call.name = replacement.name;
          call.desc = replacement.desc;
          call.itf = false;
          any = true;
        }
      } else if (node instanceof InvokeDynamicInsnNode lambda && makesLambda(lambda)) {
        any |= rewrite(code.target, lambda);
      }
    }
    return any;
  }

  /** The replacement would call the override again. Those of objects and threads are final. */
  private static boolean callsOverridden(MethodInsnNode call, Rule rule) {
    return call.getOpcode() == Opcodes.INVOKESPECIAL
        && !rule.owner().equals(Code.OBJECT)
        && !rule.owner().equals(THREAD);
  }

  /** A serializable reference must keep its target, which deserialising checks. */
  private static boolean rewrite(Target target, InvokeDynamicInsnNode lambda) {
    Handle handle = (Handle) lambda.bsmArgs[IMPLEMENTATION];
    Rule rule = find(target, handle.getOwner(), handle.getName(), handle.getDesc());
    boolean serializable =
        lambda.bsmArgs.length > FLAGS
            && ((Integer) lambda.bsmArgs[FLAGS] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
    if (serializable) {
      return false;
    }
    Handle replacement =
        rule == null ? Forwarders.of(target, handle) : handleOf(target.hooks.replacement(rule));
    if (replacement == null) {
      return false;
    }
    lambda.bsmArgs[IMPLEMENTATION] = replacement;
    // A static method's captured arguments must have exactly its parameters' types.
    Type[] captured = Type.getArgumentTypes(lambda.desc);
    System.arraycopy(Type.getArgumentTypes(replacement.getDesc()), 0, captured, 0, captured.length);
    lambda.desc = Type.getMethodDescriptor(Type.getReturnType(lambda.desc), captured);
    return true;
  }

  private static Handle handleOf(MethodInsnNode call) {
    return new Handle(Opcodes.H_INVOKESTATIC, call.owner, call.name, call.desc, false);
  }

  /** A call names the class that it is made on, which may only inherit the method. */
  private static @Nullable Rule find(Target target, String owner, String name, String descriptor) {
    Rule rule = find(target.policy.of(owner), name, descriptor);
    if (rule == null) {
      rule = find(target.policy.of(Code.OBJECT), name, descriptor);
    }
    if (rule == null) {
      rule = find(target.policy.of(THREAD), name, descriptor);
      if (rule != null && !Hierarchy.declarer(target, owner, name, descriptor).equals(THREAD)) {
        return null;
      }
    }
    return rule != null && fits(target, rule, descriptor) ? rule : null;
  }

  private static @Nullable Rule find(ClassPolicy policy, String name, String descriptor) {
    Rule rule = policy.find(Rule.Kind.REDIRECT, name, descriptor);
    return rule != null ? rule : policy.find(Rule.Kind.ALWAYS, name, descriptor);
  }

  /** An overload that the table's pattern happens to cover is left alone. */
  private static boolean fits(Target target, Rule rule, String descriptor) {
    return target.hooks.descriptor(rule.hook()).endsWith(descriptor.substring(1));
  }
}
