package dev.heddle.internal.frames;

import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.scheduler.step.DebugInfo.Operand;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Follows the first operand of each call in a method back to the variable that it was read from.
 */
final class Operands extends SourceInterpreter {
  private final MethodNode method;

  private Operands(MethodNode method) {
    super(Opcodes.ASM9);
    this.method = method;
  }

  /**
   * By the offset of the call. Local variables have names only if the class was compiled with them.
   */
  static Map<Integer, Operand> of(byte[] classFile, String name, String descriptor)
      throws AnalyzerException {
    MethodReader reader = new MethodReader(classFile);
    MethodNode method = reader.read(name, descriptor, 0);
    Map<Integer, Operand> operands = new HashMap<>();
    if (method == null) {
      return operands;
    }
    Operands interpreter = new Operands(method);
    Frame<SourceValue>[] frames =
        new Analyzer<>(interpreter).analyze(reader.getClassName(), method);
    for (int i = 0, real = 0; i < frames.length; i++) {
      AbstractInsnNode node = method.instructions.get(i);
      int offset = node.getOpcode() < 0 ? -1 : reader.offsets.get(real++);
      if (frames[i] != null && node instanceof MethodInsnNode call && actsOnItsFirst(call)) {
        int first = frames[i].getStackSize() - CallLayouts.argumentsOf(call);
        Operand operand = interpreter.named(frames[i].getStack(first));
        if (operand != null) {
          operands.put(offset, operand);
        }
      }
    }
    return operands;
  }

  /** A value keeps its source on the way through the stack and through temporaries. */
  @Override
  public SourceValue copyOperation(AbstractInsnNode node, SourceValue value) {
    return variableOf(node) == null ? value : new SourceValue(1, node);
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode node, SourceValue value) {
    return node.getOpcode() == Opcodes.CHECKCAST ? value : super.unaryOperation(node, value);
  }

  /** Of a hook that is given two objects, either may be the one that a step is about. */
  private static boolean actsOnItsFirst(MethodInsnNode call) {
    if (call.getOpcode() != Opcodes.INVOKESTATIC) {
      return true;
    }
    Type[] parameters = Type.getArgumentTypes(call.desc);
    for (int i = 0; i < parameters.length; i++) {
      if ((parameters[i].getSort() >= Type.ARRAY) != (i == 0)) {
        return false;
      }
    }
    return parameters.length > 0 && call.owner.equals(HookTable.BRIDGE);
  }

  private @Nullable Operand named(SourceValue value) {
    AbstractInsnNode source = value.insns.size() == 1 ? value.insns.iterator().next() : null;
    if (source instanceof FieldInsnNode field
        && field.getOpcode() == Opcodes.GETSTATIC
        && isFromTheSource(field.name)) {
      int outer = Math.max(field.owner.lastIndexOf('/'), field.owner.lastIndexOf('$'));
      return new Operand(field.owner.substring(outer + 1) + "." + field.name, false);
    }
    LocalVariableNode variable = source == null ? null : variableOf(source);
    if (variable == null) {
      return null;
    }
    // What a lambda captures arrives as the parameters of a method that the compiler made.
    boolean isLambda = method.name.contains("lambda");
    int slots = Type.getArgumentsAndReturnSizes(method.desc) >> 2;
    int parameters = (method.access & Opcodes.ACC_STATIC) == 0 ? slots : slots - 1;
    return new Operand(variable.name, !isLambda && variable.index < parameters);
  }

  private @Nullable LocalVariableNode variableOf(AbstractInsnNode node) {
    if (node.getOpcode() != Opcodes.ALOAD || method.localVariables == null) {
      return null;
    }
    int place = method.instructions.indexOf(node);
    for (LocalVariableNode variable : method.localVariables) {
      if (variable.index == ((VarInsnNode) node).var
          && method.instructions.indexOf(variable.start) <= place
          && place < method.instructions.indexOf(variable.end)
          && isFromTheSource(variable.name)) {
        return variable;
      }
    }
    return null;
  }

  private static boolean isFromTheSource(String name) {
    return !name.contains("$") && !name.equals("this");
  }
}
