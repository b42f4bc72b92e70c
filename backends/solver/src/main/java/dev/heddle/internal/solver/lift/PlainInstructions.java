package dev.heddle.internal.solver.lift;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.FCONST_2;
import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_5;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.heddle.internal.solver.state.SharedMemory;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The instructions that only change their frame, and cannot throw. */
final class PlainInstructions {
  private PlainInstructions() {}

  /** Returns false, and does nothing, for any other. */
  static boolean run(Terms terms, Frame frame, AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof VarInsnNode local && opcode != RET) {
      if (opcode < ISTORE) {
        frame.push(frame.load(local.var));
      } else {
        frame.store(local.var, frame.pop());
      }
    } else if (instruction instanceof IincInsnNode increment) {
      frame.store(
          increment.var, terms.apply(Operator.ADD, frame.load(increment.var), increment.incr));
    } else if (opcode >= POP && opcode <= SWAP) {
      shuffle(frame, opcode);
    } else {
      Term result = opcode <= LDC ? constant(terms, instruction) : compute(terms, frame, opcode);
      result = result != null ? result : FloatingPoint.compute(terms, frame, opcode);
      if (result == null) {
        return false;
      }
      frame.push(result);
    }
    return true;
  }

  private static void shuffle(Frame frame, int opcode) {
    if (opcode <= POP2) {
      frame.drop(opcode - POP + 1);
    } else if (opcode == SWAP) {
      frame.duplicate(1, 1);
      frame.drop(1);
    } else {
      frame.duplicate(1 + (opcode - DUP) / 3, (opcode - DUP) % 3);
    }
  }

  private static @Nullable Term constant(Terms terms, AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof IntInsnNode small) {
      return terms.integer(small.operand);
    } else if (instruction instanceof LdcInsnNode load) {
      return load.cst instanceof Number number ? FloatingPoint.bitsOf(terms, number) : null;
    } else if (opcode <= ICONST_5) {
      return terms.integer(opcode == ACONST_NULL ? 0 : opcode - ICONST_0);
    } else if (opcode <= LCONST_1) {
      return terms.constant(opcode - LCONST_0, Long.SIZE);
    }
    return FloatingPoint.bitsOf(
        terms,
        opcode <= FCONST_2
            ? (Number) (float) (opcode - FCONST_0)
            : (Number) (double) (opcode - DCONST_0));
  }

  private static @Nullable Term compute(Terms terms, Frame frame, int opcode) {
    Operator operator = operatorOf(opcode);
    if (operator != null) {
      Term right = frame.pop();
      Term left = frame.pop();
      boolean shifts = opcode >= ISHL && opcode <= LUSHR;
      return terms.apply(
          operator,
          left,
          shifts
              ? terms.resize(terms.apply(Operator.BIT_AND, right, left.width - 1L), left.width)
              : right);
    }
    return switch (opcode) {
      case INEG -> terms.apply(Operator.SUBTRACT, terms.integer(0), frame.pop());
      case LNEG -> terms.apply(Operator.SUBTRACT, terms.constant(0, Long.SIZE), frame.pop());
      case I2L -> terms.resize(frame.pop(), Long.SIZE);
      case L2I -> terms.resize(frame.pop(), Integer.SIZE);
      case I2B -> SharedMemory.narrow(terms, frame.pop(), 'B');
      case I2C -> SharedMemory.narrow(terms, frame.pop(), 'C');
      case I2S -> SharedMemory.narrow(terms, frame.pop(), 'S');
      case LCMP -> {
        Term[] pair = frame.pop(2);
        yield terms.choose(
            terms.equal(pair[0], pair[1]),
            terms.integer(0),
            terms.choose(terms.less(pair[0], pair[1]), terms.integer(-1), terms.integer(1)));
      }
      default -> null;
    };
  }

  private static @Nullable Operator operatorOf(int opcode) {
    return switch (opcode) {
      case IADD, LADD -> Operator.ADD;
      case ISUB, LSUB -> Operator.SUBTRACT;
      case IMUL, LMUL -> Operator.MULTIPLY;
      case IAND, LAND -> Operator.BIT_AND;
      case IOR, LOR -> Operator.BIT_OR;
      case IXOR, LXOR -> Operator.BIT_XOR;
      case ISHL, LSHL -> Operator.SHIFT_LEFT;
      case ISHR, LSHR -> Operator.SHIFT_RIGHT;
      case IUSHR, LUSHR -> Operator.SHIFT_UNSIGNED;
      default -> null;
    };
  }
}
