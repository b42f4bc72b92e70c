package dev.heddle.programs;

import static dev.heddle.programs.Programs.together;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** A class that is written instruction by instruction: a runnable counter with a static count. */
final class Shape extends ClassLoader {
  static final String NAME = "shapes/Counter";
  private final ClassWriter writer;

  Shape(int version) {
    super(null);
    writer =
        new ClassWriter(version == V17 ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
    writer.visit(
        version, ACC_PUBLIC, NAME, null, "java/lang/Object", new String[] {"java/lang/Runnable"});
    writer.visitField(ACC_PUBLIC | ACC_STATIC, "count", "I", null, null);
    writer.visitField(ACC_PUBLIC, "own", "I", null, null);
  }

  static void increment(MethodVisitor code) {
    code.visitFieldInsn(GETSTATIC, NAME, "count", "I");
    code.visitInsn(ICONST_1);
    code.visitInsn(IADD);
    code.visitFieldInsn(PUTSTATIC, NAME, "count", "I");
  }

  static void onThis(MethodVisitor code, int opcode) {
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(opcode);
  }

  static void callSuper(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
  }

  /** Adds a method without parameters, and its final return. */
  Shape method(int access, String name, Consumer<MethodVisitor> body) {
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC | access, name, "()V", null, null);
    body.accept(code);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    return this;
  }

  Shape running(Consumer<MethodVisitor> body) {
    return method(0, "<init>", Shape::callSuper).method(0, "run", body);
  }

  /** Runs one instance in two threads, and observes the count. */
  Scenario twice() {
    byte[] bytes = writer.toByteArray();
    Class<?> type = defineClass(null, bytes, 0, bytes.length);
    return () -> {
      var counter = (Runnable) type.getConstructor().newInstance();
      together(counter::run, counter::run);
      Heddle.observe(type.getField("count").get(null));
    };
  }
}
