package dev.heddle.internal.rewrite.edit;

import dev.heddle.internal.heap.site.Sites;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Constructions;
import dev.heddle.internal.rewrite.code.Flow;
import dev.heddle.internal.rewrite.code.Instructions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Reports each new object. One of an explored class does so itself, in its topmost explored
 * constructor, which covers reflection too. Any other is reported where it is made.
 */
public final class NewObjects {
  private static final String RETURNS_STRING = ")Ljava/lang/String;";

  private final Code code;
  private final boolean everything;
  private final List<Integer> delegations;
  private final boolean keepsThis;
  private final List<AbstractInsnNode> made = new ArrayList<>();
  private int arrays;

  /** Without {@code everything}, only the class's own objects and string builders are reported. */
  public NewObjects(Code code, boolean everything) {
    this.code = code;
    this.everything = everything;
    Constructions constructions = new Constructions(code);
    boolean constructor = code.method.name.equals("<init>");
    delegations = constructor ? constructions.delegations() : List.of();
    keepsThis = constructor && constructions.keepsThis();
    for (int i = 0; i < code.original.length; i++) {
      if (Constructions.isConstructorCall(code.original[i])
          && isReportedHere((MethodInsnNode) code.original[i])
          && !delegations.contains(i)
          && constructions.leavesObject(i)) {
        made.add(code.original[i]);
      }
    }
  }

  /** In a constructor, the indices of its calls of {@code super} or {@code this}. */
  public List<Integer> delegations() {
    return delegations;
  }

  /** Code to follow an instruction that leaves a new array or copy on the stack. */
  InsnList afterArray(String hook) {
    int site = code.target.site(Sites.family("arrays from " + code.place(arrays++)));
    return Code.of(Code.op(Opcodes.DUP), Code.number(site), code.hook(hook));
  }

  public void rewrite() {
    for (AbstractInsnNode node : made) {
      code.instructions.insert(node, Code.of(Code.op(Opcodes.DUP), code.hook("made")));
    }
    for (int index : delegations) {
      String parent = ((MethodInsnNode) code.original[index]).owner;
      if (keepsThis && !parent.equals(code.target.node.name) && !isExplored(parent)) {
        code.instructions.insert(code.original[index], Code.of(Code.load(0), code.hook("made")));
      }
    }
    for (int i = 0; !everything && i < code.original.length; i++) {
      if (code.original[i] instanceof InvokeDynamicInsnNode lambda
          && Instructions.makesLambda(lambda)
          && !lambda.desc.startsWith("()")) {
        // The JIT must make it, or a stack would show it as null.
        code.instructions.insert(lambda, Code.of(Code.op(Opcodes.DUP), code.hook("escape")));
      }
    }
    boolean setsFinal = false;
    for (int i = 0; everything && i < code.original.length; i++) {
      AbstractInsnNode node = code.original[i];
      InsnList report = report(node);
      if (report != null) {
        code.instructions.insert(node, report);
      }
      setsFinal |=
          node.getOpcode() == Opcodes.PUTFIELD && code.target.declaresFinal((FieldInsnNode) node);
    }
    for (int i = 0; setsFinal && keepsThis && i < code.original.length; i++) {
      if (Flow.isReturn(code.original[i])) {
        code.instructions.insertBefore(
            code.original[i], Code.of(Code.load(0), code.hook("freeze")));
      }
    }
  }

  private @Nullable InsnList report(AbstractInsnNode node) {
    if (node.getOpcode() == Opcodes.NEWARRAY || node.getOpcode() == Opcodes.ANEWARRAY) {
      return afterArray("madeArray");
    } else if (node.getOpcode() == Opcodes.MULTIANEWARRAY) {
      return afterArray("madeArrays");
    } else if (node instanceof InvokeDynamicInsnNode lambda
        && Instructions.makesLambda(lambda)
        && !lambda.desc.startsWith("()")) {
      return Code.of(Code.op(Opcodes.DUP), code.hook("madeLambda"));
    }
    return mayMakeString(node) ? Code.of(Code.op(Opcodes.DUP), code.hook("gotString")) : null;
  }

  /** Strings come from opaque code more than any other object, and end up as keys. */
  private boolean mayMakeString(AbstractInsnNode node) {
    if (code.target.origin.inJdk() || code.original.length > CallResults.MAX_INSTRUCTIONS) {
      return false;
    }
    return node instanceof MethodInsnNode call
        ? call.desc.endsWith(RETURNS_STRING) && Policy.looksLikeJdk(call.owner)
        : node instanceof InvokeDynamicInsnNode site && site.desc.endsWith(RETURNS_STRING);
  }

  /** Passing a builder to a hook also stops the JIT from fusing its calls, hooks and all. */
  private boolean isReportedHere(MethodInsnNode call) {
    if (call.owner.startsWith("java/lang/StringBu")) {
      return true;
    }
    boolean thrown = call.getNext() != null && call.getNext().getOpcode() == Opcodes.ATHROW;
    return everything && !thrown && !isExplored(call.owner);
  }

  private boolean isExplored(String className) {
    return code.target.policy.guess(className).isExplored();
  }
}
