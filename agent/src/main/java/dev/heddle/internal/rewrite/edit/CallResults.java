package dev.heddle.internal.rewrite.edit;

import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Target;
import dev.heddle.internal.scheduler.step.CallKey;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Reports the return of each call that may lead into a library, for traces to show. */
public final class CallResults {
  /** A longer method goes without, lest these hooks take it past the JVM's limit. */
  static final int MAX_INSTRUCTIONS = 2_000;

  private CallResults() {}

  public static void rewrite(Code code) {
    if (code.target.origin.inJdk() || code.original.length > MAX_INSTRUCTIONS) {
      return;
    }
    String caller = code.target.binaryName();
    int line = -1;
    for (AbstractInsnNode node : code.original) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node instanceof MethodInsnNode call && mayEnterLibrary(code.target, call)) {
        code.instructions.insert(call, report(code, call, CallKey.of(caller, line, call.name)));
      }
    }
  }

  /**
   * A virtual call may, whatever its class: the receiver can be a mock. Libraries implement the
   * interfaces of the JDK.
   */
  private static boolean mayEnterLibrary(Target target, MethodInsnNode call) {
    if (call.getOpcode() == Opcodes.INVOKESPECIAL || call.owner.equals(target.node.name)) {
      return false;
    }
    return call.itf
        || !Policy.looksLikeJdk(call.owner)
        || target.policy.guess(call.owner).isExplored();
  }

  private static InsnList report(Code code, MethodInsnNode call, int key) {
    Type result = Type.getReturnType(call.desc);
    InsnList report = new InsnList();
    if (result.getSize() > 0) {
      report.add(Code.op(result.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP));
    }
    report.add(new LdcInsnNode(key));
    report.add(
        code.hook(
            switch (result.getSort()) {
              case Type.VOID -> "returnedVoid";
              case Type.BOOLEAN -> "returnedBoolean";
              case Type.CHAR -> "returnedChar";
              case Type.BYTE, Type.SHORT, Type.INT -> "returnedInt";
              case Type.LONG -> "returnedLong";
              case Type.FLOAT -> "returnedFloat";
              case Type.DOUBLE -> "returnedDouble";
              default -> "returnedObject";
            }));
    return report;
  }
}
