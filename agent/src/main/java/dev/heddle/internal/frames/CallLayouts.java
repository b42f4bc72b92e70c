package dev.heddle.internal.frames;

import dev.heddle.internal.fingerprint.stack.FrameLayouts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Works out, from a class file, which slots each call in a method leaves live. */
final class CallLayouts {
  private CallLayouts() {}

  static Map<Integer, FrameLayouts.CallLayout> of(byte[] classFile, String name, String descriptor)
      throws AnalyzerException {
    MethodReader reader = new MethodReader(classFile);
    MethodNode method = reader.read(name, descriptor, ClassReader.SKIP_DEBUG);
    Map<Integer, FrameLayouts.CallLayout> layouts = new HashMap<>();
    if (method == null) {
      return layouts;
    }
    LiveLocals analysis = new LiveLocals(reader.getClassName(), method);
    for (int i = 0, real = 0; i < method.instructions.size(); i++) {
      AbstractInsnNode node = method.instructions.get(i);
      int offset = node.getOpcode() < 0 ? -1 : reader.offsets.get(real++);
      Frame<BasicValue> frame = analysis.getFrames()[i];
      if (frame != null && argumentsOf(node) >= 0 && !holdsUnbornThis(frame)) {
        layouts.put(
            offset,
            new FrameLayouts.CallLayout(
                method.maxLocals, slots(analysis, i, frame, argumentsOf(node))));
      }
    }
    return layouts;
  }

  /** -1 if it is no call. */
  static int argumentsOf(AbstractInsnNode node) {
    if (node instanceof MethodInsnNode call) {
      return Type.getArgumentCount(call.desc) + (call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
    }
    return node instanceof InvokeDynamicInsnNode site ? Type.getArgumentCount(site.desc) : -1;
  }

  /** Some of its fields may be set, though it has no name yet by which they could be read. */
  private static boolean holdsUnbornThis(Frame<BasicValue> frame) {
    return frame.getLocals() > 0
        && frame.getLocal(0) instanceof SlotTypes.Unborn unborn
        && unborn.origin == null;
  }

  private static List<FrameLayouts.LiveSlot> slots(
      LiveLocals analysis, int call, Frame<BasicValue> frame, int arguments) {
    List<FrameLayouts.LiveSlot> slots = new ArrayList<>();
    BasicValue receiver = arguments == 0 ? null : frame.getStack(frame.getStackSize() - arguments);
    for (int local = 0; local < frame.getLocals(); local++) {
      if (analysis.isLive(call, local)) {
        add(slots, false, local, frame.getLocal(local), receiver);
      }
    }
    for (int i = 0, place = 0;
        i < frame.getStackSize() - arguments;
        place += frame.getStack(i++).getSize()) {
      add(slots, true, place, frame.getStack(i), receiver);
    }
    return List.copyOf(slots);
  }

  /** A new object counts from the call of its constructor on, which names it before any step. */
  private static void add(
      List<FrameLayouts.LiveSlot> slots,
      boolean operand,
      int place,
      BasicValue value,
      @Nullable BasicValue receiver) {
    if (value.getType() == null
        || SlotTypes.isNull(value)
        || (value instanceof SlotTypes.Unborn && !value.equals(receiver))) {
      return;
    }
    char type = value.isReference() ? 'L' : value.getSize() == 2 ? 'J' : 'I';
    slots.add(
        new FrameLayouts.LiveSlot(
            operand, place, type, type == 'L' ? value.getType().getClassName() : ""));
  }
}
