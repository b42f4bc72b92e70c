package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.framework.JUnitAdvice;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Sends each {@link Joint} to {@link TestNgEntry}, with a handle for the call that it replaces. */
public final class TestNgAdvice {
  private static final String PACKAGE = "org/testng/";
  private static final Set<String> PACKAGES =
      Set.of(
          PACKAGE,
          PACKAGE + "internal/",
          PACKAGE + "internal/invokers/",
          PACKAGE + "internal/thread/");
  private static final Set<Joint> OF_AN_INVOCATION =
      EnumSet.of(Joint.CONFIGURATIONS, Joint.GUARD, Joint.TEST, Joint.EXPECTATION, Joint.LISTENERS);
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String AROUND =
      "([Ljava/lang/Object;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/Object;";

  private TestNgAdvice() {}

  /** Returns the same array for any other class. */
  public static byte[] apply(@Nullable ClassLoader loader, String name, byte[] classFile) {
    int simple = name.lastIndexOf('/') + 1;
    if (!name.startsWith(PACKAGE)
        || !PACKAGES.contains(name.substring(0, simple))
        || !Joint.mayBeIn(name.substring(simple))
        || !JUnitAdvice.seesHeddle(loader)) {
      return classFile;
    }
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    Set<Joint> found = EnumSet.noneOf(Joint.class);
    boolean filtersTearDown = false;
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions.toArray()) {
        if (node instanceof MethodInsnNode call) {
          filtersTearDown |= Internals.TEAR_DOWN_FILTERS.contains(call.name);
          Joint joint = Joint.at(name.substring(simple), method.name, call);
          if (joint != null) {
            found.add(joint);
            method.instructions.insertBefore(call, around(call, joint, method.maxLocals));
            method.instructions.remove(call);
          }
        }
      }
    }
    if (found.contains(Joint.INVOCATION)
        && !(filtersTearDown && found.containsAll(OF_AN_INVOCATION))) {
      System.err.println("Heddle does not know this release of TestNG, so it explores no test.");
      return classFile;
    } else if (found.isEmpty() || (type.version & 0xffff) < Opcodes.V1_7) {
      return classFile;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** The operands pass through spare locals into an array. That needs no new frame. */
  private static InsnList around(MethodInsnNode call, Joint joint, int spareLocal) {
    List<Type> operands = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() != Opcodes.INVOKESTATIC) {
      operands.add(0, OBJECT);
    }
    MethodNode code = new MethodNode();
    GeneratorAdapter values = new GeneratorAdapter(code, Opcodes.ACC_STATIC, "", "()V");
    for (int i = operands.size() - 1; i >= 0; i--) {
      values.valueOf(operands.get(i));
      code.visitVarInsn(Opcodes.ASTORE, spareLocal + i);
    }
    values.push(operands.size());
    values.newArray(OBJECT);
    for (int i = 0; i < operands.size(); i++) {
      values.dup();
      values.push(i);
      code.visitVarInsn(Opcodes.ALOAD, spareLocal + i);
      values.arrayStore(OBJECT);
    }
    values.push(new Handle(tagOf(call), call.owner, call.name, call.desc, call.itf));
    values.push(joint.name());
    values.push(call.name);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(TestNgEntry.class), "around", AROUND, false);
    Type result = Type.getReturnType(call.desc);
    if (result.getSort() == Type.VOID) {
      values.pop();
    } else {
      values.unbox(result);
    }
    return code.instructions;
  }

  private static int tagOf(MethodInsnNode call) {
    return switch (call.getOpcode()) {
      case Opcodes.INVOKESTATIC -> Opcodes.H_INVOKESTATIC;
      case Opcodes.INVOKESPECIAL -> Opcodes.H_INVOKESPECIAL;
      case Opcodes.INVOKEINTERFACE -> Opcodes.H_INVOKEINTERFACE;
      default -> Opcodes.H_INVOKEVIRTUAL;
    };
  }
}
