package dev.heddle.internal.solver.lift;

import dev.heddle.internal.solver.code.ControlFlow;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** The instructions that branch. */
final class Jumps {
  /** One way out of an instruction. Just one of the conditions holds. */
  record Way(Term condition, int target) {}

  private Jumps() {}

  /** It pops their operands. Returns null for any other instruction. */
  static @Nullable List<Way> of(
      Inliner inliner, Frame frame, AbstractInsnNode instruction, ControlFlow flow, int at) {
    Terms terms = inliner.round.terms;
    if (instruction instanceof JumpInsnNode jump) {
      Way taken = new Way(condition(inliner, frame, jump.getOpcode()), flow.indexOf(jump.label));
      return jump.getOpcode() == Opcodes.GOTO
          ? List.of(taken)
          : List.of(new Way(terms.not(taken.condition), at + 1), taken);
    } else if (instruction instanceof TableSwitchInsnNode table) {
      return cases(
          terms,
          frame.pop(),
          IntStream.rangeClosed(table.min, table.max).boxed().toList(),
          table.labels,
          table.dflt,
          flow);
    }
    return instruction instanceof LookupSwitchInsnNode lookup
        ? cases(terms, frame.pop(), lookup.keys, lookup.labels, lookup.dflt, flow)
        : null;
  }

  private static List<Way> cases(
      Terms terms,
      Term key,
      List<Integer> keys,
      List<LabelNode> labels,
      LabelNode otherwise,
      ControlFlow flow) {
    List<Way> ways = new ArrayList<>();
    Term none = terms.yes;
    for (int i = 0; i < keys.size(); i++) {
      ways.add(new Way(terms.equal(key, keys.get(i)), flow.indexOf(labels.get(i))));
      none = terms.and(none, terms.not(terms.equal(key, keys.get(i))));
    }
    ways.add(new Way(none, flow.indexOf(otherwise)));
    return ways;
  }

  private static Term condition(Inliner inliner, Frame frame, int opcode) {
    Terms terms = inliner.round.terms;
    if (opcode == Opcodes.GOTO) {
      return terms.yes;
    } else if (opcode == Opcodes.JSR) {
      throw new Refusal("a subroutine");
    }
    Term right =
        opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE ? frame.pop() : terms.integer(0);
    Term left = frame.pop();
    return switch (opcode) {
      case Opcodes.IFEQ, Opcodes.IF_ICMPEQ, Opcodes.IFNULL -> terms.equal(left, right);
      case Opcodes.IFNE, Opcodes.IF_ICMPNE, Opcodes.IFNONNULL ->
          terms.not(terms.equal(left, right));
      case Opcodes.IFLT, Opcodes.IF_ICMPLT -> terms.less(left, right);
      case Opcodes.IFGE, Opcodes.IF_ICMPGE -> terms.not(terms.less(left, right));
      case Opcodes.IFGT, Opcodes.IF_ICMPGT -> terms.less(right, left);
      case Opcodes.IFLE, Opcodes.IF_ICMPLE -> terms.not(terms.less(right, left));
      case Opcodes.IF_ACMPEQ -> inliner.models.conversions.areSame(frame.world, left, right);
      default -> terms.not(inliner.models.conversions.areSame(frame.world, left, right));
    };
  }
}
