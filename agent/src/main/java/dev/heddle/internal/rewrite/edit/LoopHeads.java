package dev.heddle.internal.rewrite.edit;

import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Flow;
import dev.heddle.internal.rewrite.code.Instructions;
import dev.heddle.internal.rewrite.code.Liveness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Calls a hook at the head of each loop, with a digest of the locals that carry its state. */
public final class LoopHeads {
  private record Loop(
      AbstractInsnNode first,
      int head,
      int end,
      int token,
      InsnList digest,
      List<LabelNode> handlersInside) {}

  private final Code code;
  private final List<Loop> loops = new ArrayList<>();

  public LoopHeads(Code code) {
    this.code = code;
    Flow flow = new Flow(code);
    Map<Integer, Integer> endByHead = new TreeMap<>();
    for (int i = 0; i < code.original.length; i++) {
      for (LabelNode label : Flow.jumpTargets(code.original[i])) {
        if (flow.indexOf(label) <= i) {
          endByHead.put(flow.indexOf(label), i);
        }
      }
    }
    for (Map.Entry<Integer, Integer> loop : endByHead.entrySet()) {
      loops.add(describe(flow, loop.getKey(), loop.getValue()));
    }
  }

  public void rewrite() {
    for (int i = 0; i < loops.size(); i++) {
      Loop loop = loops.get(i);
      LabelNode from = new LabelNode();
      LabelNode to = new LabelNode();
      InsnList head = Code.of(from);
      head.add(loop.digest());
      head.add(
          Code.of(Code.load(loop.token()), Code.number(code.target.site("loop " + code.place(i)))));
      head.add(Code.of(code.hook("loopTurn"), Code.store(loop.token())));
      // An inner loop starts anew in each turn of an outer one.
      for (Loop later : loops.subList(i + 1, loops.size())) {
        if (later.head() <= loop.end()) {
          head.add(Code.of(Code.op(Opcodes.ACONST_NULL), Code.store(later.token())));
        }
      }
      head.add(to);
      List<TryCatchBlockNode> blocks = code.blocksOver(loop.first());
      Instructions.insertBefore(code, loop.first(), head);
      // A loop that catches everything must not catch what is thrown to end it.
      for (TryCatchBlockNode block : blocks) {
        if (loop.handlersInside().contains(block.handler)) {
          code.carve(block, from, to);
        }
      }
    }
  }

  private Loop describe(Flow flow, int head, int end) {
    FrameNode frame = null;
    int first = head;
    for (; code.original[first].getOpcode() < 0; first++) {
      frame = code.original[first] instanceof FrameNode found ? found : frame;
    }
    List<LabelNode> inside = new ArrayList<>();
    for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
      if (flow.indexOf(block.handler) > head && flow.indexOf(block.handler) <= end) {
        inside.add(block.handler);
      }
    }
    return new Loop(
        code.original[first], head, end, code.newLocal(true), digest(flow, head, frame), inside);
  }

  private InsnList digest(Flow flow, int head, @Nullable FrameNode frame) {
    InsnList digest = Code.of(Code.op(Opcodes.LCONST_0));
    if (frame != null && (!frame.stack.isEmpty() || hasUninitialised(frame))) {
      digest.add(code.hook("digestUnknown"));
      return digest;
    }
    for (VarInsnNode load : Liveness.carried(code, flow, head)) {
      digest.add(load);
      if (load.getOpcode() == Opcodes.ALOAD) {
        digest.add(code.hook("digestReference"));
        continue;
      }
      digest.add(
          Code.toBits(
              switch (load.getOpcode()) {
                case Opcodes.LLOAD -> Type.LONG_TYPE;
                case Opcodes.FLOAD -> Type.FLOAT_TYPE;
                case Opcodes.DLOAD -> Type.DOUBLE_TYPE;
                default -> Type.INT_TYPE;
              }));
      digest.add(code.hook("digest"));
    }
    return digest;
  }

  private static boolean hasUninitialised(FrameNode frame) {
    for (Object type : frame.local) {
      if (type instanceof LabelNode) {
        return true;
      }
    }
    return false;
  }
}
