package dev.heddle.internal.solver.lift;

import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DREM;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.F2I;
import static org.objectweb.asm.Opcodes.F2L;
import static org.objectweb.asm.Opcodes.FADD;
import static org.objectweb.asm.Opcodes.FCMPG;
import static org.objectweb.asm.Opcodes.FCMPL;
import static org.objectweb.asm.Opcodes.FDIV;
import static org.objectweb.asm.Opcodes.FMUL;
import static org.objectweb.asm.Opcodes.FNEG;
import static org.objectweb.asm.Opcodes.FREM;
import static org.objectweb.asm.Opcodes.FSUB;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.I2F;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2F;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A float or a double is a term for its bits. It can be moved about, and computed with only where
 * it is known.
 */
final class FloatingPoint {
  private FloatingPoint() {}

  static Term bitsOf(Terms terms, Number number) {
    if (number instanceof Float single) {
      return terms.integer(Float.floatToRawIntBits(single));
    } else if (number instanceof Double wide) {
      return terms.constant(Double.doubleToRawLongBits(wide), Long.SIZE);
    }
    return terms.constant(number.longValue(), number instanceof Long ? Long.SIZE : Integer.SIZE);
  }

  /** Returns null, and does nothing, for any other instruction. */
  static @Nullable Term compute(Terms terms, Frame frame, int opcode) {
    Number result =
        switch (opcode) {
          // A double is wide enough that rounding twice gives the float's own result.
          case FADD, FSUB, FMUL, FDIV, FREM -> (Number) (float) binary(frame, opcode + 1);
          case DADD, DSUB, DMUL, DDIV, DREM -> (Number) binary(frame, opcode);
          case FNEG -> (Number) (float) -real(frame);
          case DNEG -> (Number) (-real(frame));
          case I2F, L2F -> (Number) (float) known(frame.pop());
          case I2D, L2D -> (Number) (double) known(frame.pop());
          case F2I, D2I -> (Number) (int) real(frame);
          case F2L, D2L -> (Number) (long) real(frame);
          case F2D -> (Number) real(frame);
          case D2F -> (Number) (float) real(frame);
          case FCMPL, DCMPL -> (Number) compare(frame, -1);
          case FCMPG, DCMPG -> (Number) compare(frame, 1);
          default -> null;
        };
    return result == null ? null : bitsOf(terms, result);
  }

  private static double binary(Frame frame, int opcode) {
    double right = real(frame);
    double left = real(frame);
    return switch (opcode) {
      case DADD -> left + right;
      case DSUB -> left - right;
      case DMUL -> left * right;
      case DDIV -> left / right;
      default -> left % right;
    };
  }

  private static int compare(Frame frame, int unordered) {
    double right = real(frame);
    double left = real(frame);
    return left < right ? -1 : left > right ? 1 : left == right ? 0 : unordered;
  }

  private static double real(Frame frame) {
    Term bits = frame.pop();
    return bits.width == Long.SIZE
        ? Double.longBitsToDouble(known(bits))
        : Float.intBitsToFloat((int) known(bits));
  }

  private static long known(Term term) {
    if (!term.isConstant()) {
      throw new Refusal(
          "floating-point arithmetic on a value that is not known before the test runs");
    }
    return term.value();
  }
}
