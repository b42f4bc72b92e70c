package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Mode;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.ValueSets;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Arrays. Their lengths are known, and an index that is not becomes a case for each element. */
public final class Elements {
  private static final int LONGEST = 1 << 16;

  private final LiftingRound round;
  private final Terms terms;
  private final Conversions conversions;

  Elements(LiftingRound round, Conversions conversions) {
    this.round = round;
    this.terms = round.terms;
    this.conversions = conversions;
  }

  public void make(World world, Class<?> arrayType, Term length, Exits exits) {
    World valid =
        exits.require(
            world,
            terms.not(terms.less(length, terms.integer(0))),
            NegativeArraySizeException.class);
    long[] lengths = length.values();
    if (lengths == null) {
      throw new Refusal(
          "an array whose length is not known, such as that of a shared list that has to grow,");
    } else if (valid != null) {
      requireSmall((double) lengths[lengths.length - 1]);
      round.forEachValue(
          valid,
          length,
          LongStream.of(lengths).filter(each -> each >= 0),
          (only, each) ->
              exits.give(
                  only,
                  round.reference(
                      round.make(only, exits.context, arrayType, each.intValue(), null))));
    }
  }

  /** For an array that is made or copied. */
  public static void requireSmall(double elements) {
    if (elements > LONGEST) {
      throw new Refusal("an array of over 65,536 elements");
    }
  }

  /** Runs the action for each element that may be meant, and throws where there is none. */
  public void forEach(
      World world, Term array, Term index, Exits exits, BiConsumer<World, Slot> action) {
    exits.forEach(
        world,
        array,
        (only, thing) -> {
          Term inside =
              terms.and(
                  terms.not(terms.less(index, terms.integer(0))),
                  terms.less(index, terms.integer(thing.length)));
          World valid =
              thing.type.isArray()
                  ? exits.require(only, inside, ArrayIndexOutOfBoundsException.class)
                  : null;
          if (valid != null) {
            round.forEachValue(
                valid,
                index,
                indices(thing, index.values()),
                (one, each) -> action.accept(one, Slot.element(thing, each.intValue())));
          }
        });
  }

  /** Returns where the element can take the value, or null. */
  public @Nullable World requireFit(World world, Slot element, Term value, Exits exits) {
    return element.type() != 'L'
        ? world
        : exits.require(
            world,
            conversions.fits(value, element.thing().type.getComponentType()),
            ArrayStoreException.class);
  }

  /** The indices of an array, or those of them that are among the possible ones. */
  static LongStream indices(Thing array, long @Nullable [] possible) {
    if (possible == null && array.length > ValueSets.LARGEST) {
      throw new Refusal(
          "an index that may be any, into an array of " + array.length + " elements,");
    }
    return possible == null
        ? LongStream.range(0, array.length)
        : LongStream.of(possible).filter(each -> each >= 0 && each < array.length);
  }

  /** As {@link System#arraycopy}, where that cannot fail. */
  void copy(ModelledCall call) {
    int from = (int) call.constant(1);
    int to = (int) call.constant(3);
    int length = (int) call.constant(4);
    requireSmall(length);
    Exits exits = call.exits();
    exits.forEach(
        call.world(),
        call.argument(0),
        (outer, source) ->
            exits.forEach(
                outer,
                call.argument(2),
                (world, target) -> {
                  if (!target.type.isArray()
                      || !target.type.isAssignableFrom(source.type)
                      || (from | to | length) < 0
                      || length > source.length - from
                      || length > target.length - to) {
                    throw call.refusal();
                  }
                  for (int i = 0; i < length; i++) {
                    int next = source.equals(target) && from < to ? length - 1 - i : i;
                    move(world, Slot.element(source, from + next), Slot.element(target, to + next));
                  }
                  exits.give(world, null);
                }));
  }

  void duplicate(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, source) -> {
              if (!source.type.isArray()) {
                throw call.refusal();
              }
              requireSmall(source.length);
              Thing copy =
                  round.make(
                      world, call.exits().context + source.id, source.type, source.length, null);
              for (int i = 0; i < source.length; i++) {
                move(world, Slot.element(source, i), Slot.element(copy, i));
              }
              call.exits().give(world, round.reference(copy));
            });
  }

  /** The elements of an array of arguments. Null has none. */
  Term[] all(World world, long array) {
    Term[] values = new Term[array == 0 ? 0 : round.things.get(array).length];
    Arrays.setAll(
        values,
        i -> round.memory.read(world, Slot.element(round.things.get(array), i), Mode.PLAIN));
    return values;
  }

  private void move(World world, Slot from, Slot to) {
    round.checkTime();
    round.memory.write(world, to, round.memory.read(world, from, Mode.PLAIN), Mode.PLAIN);
  }
}
