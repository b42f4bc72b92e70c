package dev.heddle.programs;

import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;
import static org.objectweb.asm.Opcodes.V1_1;
import static org.objectweb.asm.Opcodes.V1_4;
import static org.objectweb.asm.Opcodes.V1_5;
import static org.objectweb.asm.Opcodes.V1_6;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Code that today's javac never writes is verified by the JVM and explored like any other. */
class BytecodeShapesIT {
  @ParameterizedTest
  @ValueSource(ints = {V1_1, V1_4, V1_5, V1_6, V17})
  void aLoopInEveryVersionWithOrWithoutFrames(int version) {
    races(
        new Shape(version)
            .running(
                code -> {
                  Label head = new Label();
                  Shape.increment(code);
                  code.visitLabel(head);
                  code.visitFieldInsn(GETSTATIC, Shape.NAME, "count", "I");
                  code.visitJumpInsn(IFEQ, head);
                }));
  }

  @ParameterizedTest
  @ValueSource(ints = {V1_1, V1_6, V17})
  void aStaticSynchronizedMethodThoughOldClassesCannotNameThemselves(int version) {
    excludes(
        new Shape(version)
            .method(ACC_STATIC | ACC_SYNCHRONIZED, "add", Shape::increment)
            .running(code -> code.visitMethodInsn(INVOKESTATIC, Shape.NAME, "add", "()V", false)));
  }

  @ParameterizedTest
  @ValueSource(ints = {V1_1, V1_6})
  void aMonitorThatASubroutineLeaves(int version) {
    excludes(
        new Shape(version)
            .running(
                code -> {
                  Label start = new Label();
                  Label handler = new Label();
                  Label leave = new Label();
                  Label end = new Label();
                  code.visitTryCatchBlock(start, handler, handler, null);
                  Shape.onThis(code, MONITORENTER);
                  code.visitLabel(start);
                  Shape.increment(code);
                  code.visitJumpInsn(JSR, leave);
                  code.visitJumpInsn(GOTO, end);
                  code.visitLabel(handler);
                  code.visitVarInsn(ASTORE, 1);
                  code.visitJumpInsn(JSR, leave);
                  code.visitVarInsn(ALOAD, 1);
                  code.visitInsn(ATHROW);
                  code.visitLabel(leave);
                  code.visitVarInsn(ASTORE, 2);
                  Shape.onThis(code, MONITOREXIT);
                  code.visitVarInsn(RET, 2);
                  code.visitLabel(end);
                }));
  }

  @Test
  void aMonitorThatIsEnteredOnOnePathOnly() {
    excludes(
        new Shape(V17)
            .running(
                code -> {
                  unlessOwn(code, MONITORENTER);
                  Shape.increment(code);
                  unlessOwn(code, MONITOREXIT);
                }));
  }

  @Test
  void monitorsThatAreLeftOutOfOrder() {
    excludes(
        new Shape(V17)
            .running(
                code -> {
                  code.visitLdcInsn("outer");
                  code.visitInsn(MONITORENTER);
                  Shape.onThis(code, MONITORENTER);
                  code.visitLdcInsn("outer");
                  code.visitInsn(MONITOREXIT);
                  Shape.increment(code);
                  Shape.onThis(code, MONITOREXIT);
                }));
  }

  @ParameterizedTest
  @ValueSource(ints = {V1_4, V17})
  void aFieldThatIsSetBeforeOneOfTwoSuperCalls(int version) {
    races(
        new Shape(version)
            .method(0, "run", Shape::increment)
            .method(
                0,
                "<init>",
                code -> {
                  Label other = new Label();
                  Shape.onThis(code, ICONST_1);
                  code.visitFieldInsn(PUTFIELD, Shape.NAME, "own", "I");
                  code.visitFieldInsn(GETSTATIC, Shape.NAME, "count", "I");
                  code.visitJumpInsn(IFEQ, other);
                  Shape.callSuper(code);
                  code.visitInsn(RETURN);
                  code.visitLabel(other);
                  Shape.callSuper(code);
                }));
  }

  @Test
  void aLoopWithAnUninitialisedObjectOnTheStack() {
    races(
        new Shape(V17)
            .running(
                code -> {
                  Label head = new Label();
                  code.visitTypeInsn(NEW, "java/lang/Object");
                  code.visitLabel(head);
                  Shape.increment(code);
                  code.visitInsn(ICONST_0);
                  code.visitJumpInsn(IFNE, head);
                  code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
                }));
  }

  @Test
  void aMethodThatHooksWouldTakePast64KbIsNamed() {
    assertThat(incomplete(new Shape(V17).running(code -> repeat(code, 7_000)).twice()))
        .contains("shapes.Counter.run", "too large");
  }

  @Test
  void anInitialiserOfThatSizeNeedsNoHooks() {
    assertThat(
            outcomes(
                new Shape(V17)
                    .method(ACC_STATIC, "<clinit>", code -> repeat(code, 7_000))
                    .running(Shape::increment)
                    .twice()))
        .containsExactlyInAnyOrder("7001", "7002");
  }

  @Test
  void aMethodThatHooksTakePastShortJumps() {
    races(
        new Shape(V17)
            .running(
                code -> {
                  Label end = new Label();
                  code.visitInsn(ICONST_0);
                  code.visitJumpInsn(IFEQ, end);
                  repeat(code, 1_400);
                  code.visitLabel(end);
                  Shape.increment(code);
                }));
  }

  private static void repeat(MethodVisitor code, int increments) {
    for (int i = 0; i < increments; i++) {
      Shape.increment(code);
    }
  }

  private static void unlessOwn(MethodVisitor code, int opcode) {
    Label skip = new Label();
    code.visitVarInsn(ALOAD, 0);
    code.visitFieldInsn(GETFIELD, Shape.NAME, "own", "I");
    code.visitJumpInsn(IFNE, skip);
    Shape.onThis(code, opcode);
    code.visitLabel(skip);
  }

  private static void races(Shape shape) {
    assertThat(outcomes(shape.twice())).containsExactlyInAnyOrder("1", "2");
  }

  private static void excludes(Shape shape) {
    assertThat(verified(shape.twice()).outcomes()).isEqualTo(Map.of("2", 2L));
  }
}
