package dev.heddle.internal.frames;

import dev.heddle.internal.collect.Ints;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads one method, and notes the offset of each of its instructions. */
final class MethodReader extends ClassReader {
  /** Labels and line numbers have none. */
  final Ints offsets = new Ints();

  MethodReader(byte[] classFile) {
    super(classFile);
  }

  @Override
  protected void readBytecodeInstructionOffset(int offset) {
    offsets.add(offset);
  }

  @Nullable MethodNode read(String wanted, String wantedDescriptor, int skipped) {
    ClassNode node =
        new ClassNode(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int flags, String method, String descriptor, String generic, String[] thrown) {
            return method.equals(wanted) && descriptor.equals(wantedDescriptor)
                ? super.visitMethod(flags, method, descriptor, generic, thrown)
                : null;
          }
        };
    accept(node, skipped | SKIP_FRAMES);
    return node.methods.isEmpty() ? null : node.methods.get(0);
  }
}
