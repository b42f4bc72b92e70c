package dev.heddle.internal.solver.model;

import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.state.Branch;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Boxes, casts and the identity of references. A box that the test makes has its value as its one
 * part.
 */
public final class Conversions {
  private static final String WIDENING = "BSIJ";

  private final LiftingRound round;
  private final Terms terms;

  Conversions(LiftingRound round) {
    this.round = round;
    this.terms = round.terms;
  }

  /** The primitive type of a box, or null. */
  public static @Nullable Class<?> primitiveOf(Class<?> type) {
    Class<?> primitive = MethodType.methodType(type).unwrap().returnType();
    return primitive == type || primitive == void.class ? null : primitive;
  }

  /** The value in a box. */
  public Term content(World world, Thing box) {
    char type = Objects.requireNonNull(primitiveOf(box.type)).descriptorString().charAt(0);
    return box.real == null
        ? round.part(world, Slot.part(box, 0, type))
        : world.get(Slot.of(box, Layout.of(box.type).inherited("value")));
  }

  public Term isInstance(Term reference, Class<?> type) {
    return round.isAny(reference, thing -> type.isAssignableFrom(thing.type));
  }

  /** Whether the reference could be put in a variable of this type. */
  public Term fits(Term reference, Class<?> type) {
    return type == Object.class
        ? terms.yes
        : terms.not(round.isAny(reference, thing -> !type.isAssignableFrom(thing.type)));
  }

  /** As {@code ==}. Two small values are always in the same box, even where they are not known. */
  public Term areSame(World world, Term one, Term other) {
    Term same = terms.equal(one, other);
    for (Thing first : cachedOrMadeBoxes(one)) {
      for (Thing second : cachedOrMadeBoxes(other)) {
        if (first.type == second.type && (first.real == null || second.real == null)) {
          Term value = content(world, first);
          Term small =
              terms.and(
                  terms.less(terms.constant(-129, value.width), value),
                  terms.less(value, terms.constant(128, value.width)));
          Term both = terms.and(terms.equal(one, first.id), terms.equal(other, second.id));
          same =
              terms.or(
                  same,
                  terms.and(both, terms.and(small, terms.equal(value, content(world, second)))));
        }
      }
    }
    return same;
  }

  Term box(World world, Term value, Class<?> primitive, Exits exits) {
    if (primitive == boolean.class) {
      return terms.choose(terms.equal(value, 0), round.real(false), round.real(true));
    }
    Object cached = value.isConstant() ? cached(value.value(), primitive) : null;
    if (cached != null) {
      return round.real(cached);
    }
    Thing box =
        round.make(
            world, exits.context, MethodType.methodType(primitive).wrap().returnType(), 0, null);
    round.setPart(world, Slot.part(box, 0, primitive.descriptorString().charAt(0)), value);
    return round.reference(box);
  }

  /** Refuses a call that the JVM would not link to a handle of this type. */
  static void requireLinkable(ModelledCall call, MethodType handleType) {
    try {
      Objects.requireNonNull(MethodHandles.empty(handleType).asType(call.type()));
    } catch (WrongMethodTypeException e) {
      throw new Refusal("a call of " + call.routine() + " with types that do not fit");
    }
  }

  /** As a lambda or a handle adapts an argument or a result. Null stands for none. */
  void convert(World world, @Nullable Term value, Class<?> from, Class<?> to, Exits exits) {
    if (to == void.class || value == null || from == void.class) {
      exits.give(
          world,
          to == void.class
              ? null
              : terms.constant(
                  0, to == long.class || to == double.class ? Long.SIZE : Integer.SIZE));
    } else if (from.isPrimitive()) {
      if (!to.isPrimitive()
          && !to.isAssignableFrom(MethodType.methodType(from).wrap().returnType())) {
        throw new Refusal("a conversion from " + from + " to " + to.getName());
      }
      exits.give(world, to.isPrimitive() ? widen(value, from, to) : box(world, value, from, exits));
    } else if (to.isPrimitive()) {
      exits.forEach(
          world,
          value,
          (only, box) -> {
            Class<?> primitive = primitiveOf(box.type);
            if (primitive == null) {
              exits.require(only, terms.no, ClassCastException.class);
            } else {
              exits.give(only, widen(content(only, box), primitive, to));
            }
          });
    } else {
      World passing = exits.require(world, fits(value, to), ClassCastException.class);
      if (passing != null) {
        exits.give(passing, value);
      }
    }
  }

  /** Converts each value in its place, and returns where none has thrown, or null. */
  @Nullable World convertAll(
      World start, Term[] values, List<Class<?>> from, List<Class<?>> to, Exits exits) {
    if (from.size() != to.size()) {
      throw new Refusal(
          "a call with " + from.size() + " arguments for " + to.size() + " parameters");
    }
    World world = start;
    for (int i = 0; i < values.length; i++) {
      Exits part = exits.part(i + 1);
      convert(world, values[i], from.get(i), to.get(i), part);
      Branch converted = exits.after(part);
      if (converted == null) {
        return null;
      }
      world = converted.world;
      values[i] = converted.value();
    }
    return world;
  }

  private Term widen(Term value, Class<?> from, Class<?> to) {
    int rank = WIDENING.indexOf(from == char.class ? "I" : from.descriptorString());
    if (from != to && (rank < 0 || WIDENING.indexOf(to.descriptorString()) < rank)) {
      throw new Refusal("a conversion from " + from + " to " + to);
    }
    return to == long.class ? terms.resize(value, Long.SIZE) : value;
  }

  @SuppressWarnings({
    "ReferenceEquality",
    "BoxedPrimitiveEquality"
  }) // The identity is the question.
  private List<Thing> cachedOrMadeBoxes(Term reference) {
    List<Thing> boxes = new ArrayList<>();
    for (long id : Objects.requireNonNullElse(reference.values(), new long[0])) {
      Thing thing = id == 0 ? null : round.things.get(id);
      Class<?> primitive = thing == null ? null : primitiveOf(thing.type);
      if (thing != null && primitive != null && cached(0, primitive) != null) {
        long value =
            thing.real instanceof Character letter
                ? letter
                : thing.real instanceof Number number ? number.longValue() : 0;
        if (thing.real == null || thing.real == cached(value, primitive)) {
          boxes.add(thing);
        }
      }
    }
    return boxes;
  }

  private static @Nullable Object cached(long value, Class<?> primitive) {
    if (value != (byte) value) {
      return null;
    }
    return switch (primitive.descriptorString()) {
      case "I" -> (Object) (int) value;
      case "J" -> (Object) value;
      case "S" -> (Object) (short) value;
      case "B" -> (Object) (byte) value;
      case "C" -> (Object) (char) value;
      default -> null;
    };
  }
}
