package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Valuation;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Strings that the test builds. They can be passed on and observed, but not looked into. */
public final class Texts {
  /** What a string would say, given the values of its terms. */
  record Text(List<Term> terms, Function<Valuation, String> words) {
    static Text of(String known) {
      return new Text(List.of(), values -> known);
    }

    Text then(Text next) {
      return new Text(
          Stream.concat(terms.stream(), next.terms.stream()).toList(),
          values -> words.apply(values) + next.words.apply(values));
    }
  }

  private final LiftingRound round;
  private final Conversions conversions;
  private final Map<Thing, Text> made = new HashMap<>();

  Texts(LiftingRound round, Conversions conversions) {
    this.round = round;
    this.conversions = conversions;
  }

  /** The recipe has the character 1 for each argument. */
  public void concatenate(
      World world, String recipe, MethodType type, Term[] arguments, Exits exits) {
    String[] pieces = recipe.split("\1", -1);
    Text text = Text.of(pieces[0]);
    for (int i = 0; i < arguments.length; i++) {
      text = text.then(of(world, arguments[i], type.parameterType(i))).then(Text.of(pieces[i + 1]));
    }
    Thing string = round.make(world, exits.context, String.class, 0, null);
    made.put(string, text);
    exits.give(world, round.reference(string));
  }

  /** For a method that gives its one argument as a string. */
  void make(ModelledCall call) {
    concatenate(call.world(), "\1", call.type(), call.arguments(), call.exits());
  }

  /**
   * For a method that only keeps or prints its arguments' texts. It must run none of the test's
   * code for them.
   */
  void ignore(ModelledCall call) {
    for (int i = 0; i < call.type().parameterCount(); i++) {
      if (!call.type().parameterType(i).isPrimitive()
          && !Throwable.class.isAssignableFrom(call.type().parameterType(i))) {
        Term other =
            round.isAny(
                call.argument(i + 1),
                thing -> thing.type != String.class && Conversions.primitiveOf(thing.type) == null);
        if (!other.isFalse() || call.type().parameterType(i).isArray()) {
          throw call.refusal();
        }
      }
    }
    // Printing to any other stream is more than output.
    if (!call.name().equals("<init>")
        && !round.isAny(call.argument(0), thing -> !isStandard(thing)).isFalse()) {
      throw call.refusal();
    }
    call.exits().give(call.world(), null);
  }

  @SuppressWarnings("ReferenceEquality") // A stream has no other identity.
  public static boolean isStandard(Thing thing) {
    return thing.real == System.out || thing.real == System.err;
  }

  Text of(World world, Term value, Class<?> type) {
    if (type.isPrimitive()) {
      return new Text(List.of(value), values -> print(values.of(value), type));
    }
    Map<Long, Text> cases = new HashMap<>(Map.of(0L, Text.of("null")));
    List<Term> terms = new ArrayList<>(List.of(value));
    round.forEachObject(world, value, (only, thing) -> cases.put((long) thing.id, of(only, thing)));
    cases.forEach(
        (id, text) ->
            text.terms.forEach(
                term ->
                    terms.add(
                        round.terms.choose(
                            round.terms.equal(value, id),
                            term,
                            round.terms.constant(0, term.width)))));
    return new Text(
        terms, values -> cases.getOrDefault(values.of(value), Text.of("")).words.apply(values));
  }

  private Text of(World world, Thing thing) {
    Class<?> primitive = Conversions.primitiveOf(thing.type);
    if (primitive != null) {
      return of(world, conversions.content(world, thing), primitive);
    }
    if (thing.real instanceof Enum<?> constant
        && round.library.resolve(thing.type, "toString", "()Ljava/lang/String;").owner
            == Enum.class) {
      return Text.of(constant.name());
    }
    Text text = thing.real instanceof String known ? Text.of(known) : made.get(thing);
    if (text == null) {
      throw new Refusal("the text of a " + thing.type.getTypeName());
    }
    return text;
  }

  private static String print(long value, Class<?> type) {
    return switch (type.descriptorString()) {
      case "Z" -> String.valueOf(value != 0);
      case "C" -> String.valueOf((char) value);
      case "F" -> String.valueOf(Float.intBitsToFloat((int) value));
      case "D" -> String.valueOf(Double.longBitsToDouble(value));
      default -> String.valueOf(value);
    };
  }
}
