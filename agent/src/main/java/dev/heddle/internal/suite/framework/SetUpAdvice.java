package dev.heddle.internal.suite.framework;

import dev.heddle.internal.suite.run.ClassSetUp;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** In a worker, makes the set-up and the tear-down of test classes ask {@link ClassSetUp} first. */
public final class SetUpAdvice extends ClassVisitor {
  private static final Set<String> SET_UPS =
      Set.of(
          "Lorg/junit/jupiter/api/BeforeAll;",
          "Lorg/junit/BeforeClass;",
          "Lorg/testng/annotations/BeforeClass;");
  private static final Set<String> TEAR_DOWNS =
      Set.of(
          "Lorg/junit/jupiter/api/AfterAll;",
          "Lorg/junit/AfterClass;",
          "Lorg/testng/annotations/AfterClass;");
  private static final String ENTRY = Type.getInternalName(ClassSetUp.class);

  private final String owner;

  private SetUpAdvice(ClassWriter writer, String owner) {
    super(Opcodes.ASM9, writer);
    this.owner = owner;
  }

  /** Returns the same array for any other class. */
  public static byte[] apply(@Nullable ClassLoader loader, String name, byte[] classFile) {
    if (!ClassSetUp.isEnabled()
        || loader != ClassSetUp.class.getClassLoader()
        || !mentionsOne(classFile)) {
      return classFile;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    new ClassReader(classFile).accept(new SetUpAdvice(writer, name), 0);
    return writer.toByteArray();
  }

  private static boolean mentionsOne(byte[] classFile) {
    String text = new String(classFile, StandardCharsets.ISO_8859_1);
    for (Set<String> annotations : List.of(SET_UPS, TEAR_DOWNS)) {
      for (String annotation : annotations) {
        if (text.contains(annotation)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor target = super.visitMethod(access, name, descriptor, signature, exceptions);
    return !descriptor.endsWith(")V")
        ? target
        : new Prologue(new GeneratorAdapter(target, access, name, descriptor), target);
  }

  private final class Prologue extends MethodVisitor {
    private final GeneratorAdapter code;
    private boolean setsUp;
    private boolean tearsDown;

    Prologue(GeneratorAdapter code, MethodVisitor target) {
      super(Opcodes.ASM9, target);
      this.code = code;
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
      setsUp |= SET_UPS.contains(descriptor);
      tearsDown |= TEAR_DOWNS.contains(descriptor);
      return super.visitAnnotation(descriptor, visible);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      if (setsUp) {
        code.push(Type.getObjectType(owner));
        code.push(code.getName());
        if ((code.getAccess() & Opcodes.ACC_STATIC) == 0) {
          code.loadThis();
        } else {
          code.push((String) null);
        }
        code.loadArgArray();
        returnIf(
            "putsOff",
            "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Object;[Ljava/lang/Object;)Z");
      } else if (tearsDown) {
        returnIf("isPutOff", "()Z");
      }
    }

    private void returnIf(String entry, String descriptor) {
      Label body = new Label();
      visitMethodInsn(Opcodes.INVOKESTATIC, ENTRY, entry, descriptor, false);
      visitJumpInsn(Opcodes.IFEQ, body);
      visitInsn(Opcodes.RETURN);
      visitLabel(body);
      visitFrame(Opcodes.F_SAME, 0, null, 0, null);
      // The method's own first instruction may have a frame too.
      visitInsn(Opcodes.NOP);
    }
  }
}
