package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Mode;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An operation of {@code Unsafe} or {@code VarHandle}, as its name describes it. */
record AtomicAccess(String verb, Mode mode) {
  private static final Pattern NAME =
      Pattern.compile(
          "(get|put|set|putOrdered|compareAndS(?:et|wap)|weakCompareAndSet|compareAndExchange|getAnd(?:Add|Set|Bitwise(?:Or|And|Xor)))"
              + "(?:Int|Long|Reference|Object|Boolean|Byte|Short|Char|Float|Double)?(Volatile|Acquire|Release|Opaque|Plain|)");

  static AtomicAccess of(ModelledCall call) {
    Matcher name = NAME.matcher(call.name());
    if (!name.matches()) {
      throw call.refusal();
    }
    String verb = name.group(1).replace("Swap", "Set").replaceFirst("^put.*", "set");
    String order = name.group(1).equals("putOrdered") ? "Release" : name.group(2);
    boolean updates = !verb.equals("get") && !verb.equals("set");
    return new AtomicAccess(
        verb,
        order.equals("Volatile") || (updates && order.isEmpty())
            ? Mode.VOLATILE
            : new Mode(order.equals("Acquire"), order.equals("Release"), false, false));
  }

  /** How many values it takes, after those that say where. */
  int operands() {
    return verb.equals("get") ? 0 : verb.contains("ompare") ? 2 : 1;
  }

  boolean givesTruth() {
    return verb.endsWith("ompareAndSet");
  }

  /** Returns its result, or null if it has none. */
  @Nullable Term perform(
      LiftingRound round, Conversions conversions, World world, Slot slot, Term[] operands) {
    Terms terms = round.terms;
    if (operands.length == 0) {
      return round.memory.read(world, slot, mode);
    } else if (verb.equals("set")) {
      round.memory.write(world, slot, operands[0], mode);
      return null;
    } else if (operands.length == 1) {
      return round.memory.update(
          world, slot, old -> terms.yes, old -> combine(terms, old, operands[0], slot), mode);
    } else if (verb.startsWith("weak")) {
      round.program.assumptions.add(
          "A weak compare-and-set fails only if the value differs (spuriousFailures tests that, in a search).");
    }
    UnaryOperator<Term> matches =
        old ->
            slot.type() == 'L'
                ? conversions.areSame(world, old, operands[0])
                : terms.equal(old, operands[0]);
    Term old = round.memory.update(world, slot, matches, any -> operands[1], mode);
    return givesTruth() ? terms.asInteger(matches.apply(old)) : old;
  }

  private Term combine(Terms terms, Term old, Term operand, Slot slot) {
    if (!verb.equals("getAndSet") && "FDL".indexOf(slot.type()) >= 0) {
      throw new Refusal(verb + " on a value that is not integral");
    }
    return switch (verb) {
      case "getAndAdd" -> terms.apply(Operator.ADD, old, operand);
      case "getAndBitwiseOr" -> terms.apply(Operator.BIT_OR, old, operand);
      case "getAndBitwiseAnd" -> terms.apply(Operator.BIT_AND, old, operand);
      case "getAndBitwiseXor" -> terms.apply(Operator.BIT_XOR, old, operand);
      default -> operand;
    };
  }
}
