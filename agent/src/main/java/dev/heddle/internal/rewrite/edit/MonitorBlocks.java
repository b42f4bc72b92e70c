package dev.heddle.internal.rewrite.edit;

import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Flow;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Hooks monitor instructions. The JIT compiles a method only if it can pair them, so what a hook
 * gives to lock is kept in a local for its depth of nesting.
 */
public final class MonitorBlocks {
  private static final int UNKNOWN = -1;

  private final Code code;
  private final int[] depths;
  private final Map<LabelNode, Integer> handlerDepths = new IdentityHashMap<>();
  private final int[] locals;

  public MonitorBlocks(Code code) {
    this.code = code;
    this.depths = new int[code.original.length];
    Flow flow = new Flow(code);
    if (!measure(flow)) {
      Arrays.fill(depths, UNKNOWN);
    }
    int deepest = 0;
    for (int depth : depths) {
      deepest = Math.max(deepest, depth);
    }
    locals = new int[deepest];
    for (int i = 0; i < deepest; i++) {
      locals[i] = code.newLocal(true);
    }
    for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
      handlerDepths.put(block.handler, depths[flow.indexOf(block.handler)]);
    }
  }

  public void rewrite() {
    for (int i = 0; i < code.original.length; i++) {
      AbstractInsnNode node = code.original[i];
      if (node.getOpcode() == Opcodes.MONITORENTER) {
        code.instructions.insertBefore(node, code.hook("enterMonitor"));
        if (depths[i] != UNKNOWN) {
          code.instructions.insertBefore(
              node, Code.of(Code.op(Opcodes.DUP), Code.store(locals[depths[i]])));
        }
      } else if (node.getOpcode() == Opcodes.MONITOREXIT) {
        exit(node, depths[i]);
      }
    }
  }

  /** The handler that leaves a monitor covers itself, so a hook that may throw stays outside it. */
  private void exit(AbstractInsnNode node, int depth) {
    List<TryCatchBlockNode> blocks = code.blocksOver(node);
    LabelNode from = new LabelNode();
    LabelNode to = new LabelNode();
    code.instructions.insertBefore(
        node,
        depth == UNKNOWN
            ? Code.of(Code.op(Opcodes.DUP), code.hook("lockedFor"))
            : Code.of(Code.load(locals[depth - 1])));
    code.instructions.insert(node, Code.of(from, code.hook("exitMonitor"), to));
    for (TryCatchBlockNode block : blocks) {
      if (handlerDepths.getOrDefault(block.handler, UNKNOWN) >= depth) {
        code.carve(block, from, to);
      }
    }
  }

  /** Finds how many monitors are held before each instruction, unless that is not fixed. */
  private boolean measure(Flow flow) {
    Arrays.fill(depths, UNKNOWN);
    Deque<Integer> work = new ArrayDeque<>();
    work.push(0);
    depths[0] = 0;
    while (!work.isEmpty()) {
      int index = work.pop();
      int opcode = code.original[index].getOpcode();
      int change = opcode == Opcodes.MONITORENTER ? 1 : opcode == Opcodes.MONITOREXIT ? -1 : 0;
      if (!reach(flow.successors(index), depths[index] + change, work)
          || !reach(flow.handlers(index), depths[index], work)) {
        return false;
      }
    }
    return true;
  }

  private boolean reach(List<Integer> indices, int depth, Deque<Integer> work) {
    for (int index : indices) {
      if (depth < 0 || (depths[index] != UNKNOWN && depths[index] != depth)) {
        return false;
      } else if (depths[index] == UNKNOWN) {
        depths[index] = depth;
        work.push(index);
      }
    }
    return true;
  }
}
