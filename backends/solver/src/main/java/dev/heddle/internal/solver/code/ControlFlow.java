package dev.heddle.internal.solver.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The control flow of a method, by the indices of its instructions: joins, loops and live locals.
 */
public final class ControlFlow {
  public final AbstractInsnNode[] code;
  private final MethodNode method;
  private final BitSet targets = new BitSet();

  /** The head of each loop, and the last instruction that jumps back to it. */
  private final TreeMap<Integer, Integer> loops = new TreeMap<>();

  private final BitSet[] live;

  ControlFlow(MethodNode method) {
    this.method = method;
    this.code = method.instructions.toArray();
    this.live = new BitSet[code.length + 1];
    Arrays.setAll(live, index -> new BitSet());
    for (int index = 0; index < code.length; index++) {
      for (int target : jumps(index)) {
        targets.set(target);
        if (target <= index) {
          loops.put(target, index);
        }
      }
    }
    while (spreadLiveness()) {
      // Each pass carries it once more round the loops.
    }
  }

  public int indexOf(LabelNode label) {
    return method.instructions.indexOf(label);
  }

  /** Whether paths can meet there. */
  public boolean isTarget(int index) {
    return targets.get(index);
  }

  public boolean isLoopHead(int index) {
    return loops.containsKey(index);
  }

  public int endOfLoop(int head) {
    return loops.getOrDefault(head, head);
  }

  /** The heads of the loops that a step between these two leaves. */
  public List<Integer> loopsLeft(int from, int to) {
    List<Integer> heads = new ArrayList<>();
    loops
        .headMap(from, true)
        .forEach(
            (head, end) -> {
              if (from <= end && (to < head || to > end)) {
                heads.add(head);
              }
            });
    return heads;
  }

  public boolean isLive(int index, int local) {
    return live[index].get(local);
  }

  /** In the order in which they are tried. */
  public List<TryCatchBlockNode> handlers(int index) {
    List<TryCatchBlockNode> handlers = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (indexOf(block.start) <= index && index < indexOf(block.end)) {
        handlers.add(block);
      }
    }
    return handlers;
  }

  private List<Integer> jumps(int index) {
    List<LabelNode> labels = new ArrayList<>();
    if (code[index] instanceof JumpInsnNode jump) {
      labels.add(jump.label);
    } else if (code[index] instanceof TableSwitchInsnNode table) {
      labels.addAll(table.labels);
      labels.add(table.dflt);
    } else if (code[index] instanceof LookupSwitchInsnNode lookup) {
      labels.addAll(lookup.labels);
      labels.add(lookup.dflt);
    }
    List<Integer> indices = new ArrayList<>();
    labels.forEach(label -> indices.add(indexOf(label)));
    return indices;
  }

  private boolean spreadLiveness() {
    boolean changed = false;
    for (int index = code.length - 1; index >= 0; index--) {
      int opcode = code[index].getOpcode();
      BitSet now = new BitSet();
      if (opcode != Opcodes.GOTO
          && opcode != Opcodes.ATHROW
          && (opcode < Opcodes.TABLESWITCH || opcode > Opcodes.RETURN)) {
        now.or(live[index + 1]);
      }
      jumps(index).forEach(target -> now.or(live[target]));
      if (code[index] instanceof VarInsnNode access) {
        now.set(access.var, opcode < Opcodes.ISTORE);
      } else if (code[index] instanceof IincInsnNode increment) {
        now.set(increment.var);
      }
      handlers(index).forEach(block -> now.or(live[indexOf(block.handler)]));
      changed |= !now.equals(live[index]);
      live[index] = now;
    }
    return changed;
  }
}
