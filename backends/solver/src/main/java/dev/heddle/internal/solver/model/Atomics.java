package dev.heddle.internal.solver.model;

import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Mode;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accesses through {@code Unsafe} and variable handles, which the JDK's atomics come down to, and
 * fences.
 */
final class Atomics {
  private final LiftingRound round;
  private final Conversions conversions;
  private final Elements elements;

  Atomics(LiftingRound round, Conversions conversions, Elements elements) {
    this.round = round;
    this.conversions = conversions;
    this.elements = elements;
  }

  void fence(ModelledCall call) {
    boolean full = call.name().startsWith("full");
    boolean acquires = call.name().startsWith("load") || call.name().startsWith("acquire");
    round.memory.fence(call.world(), new Mode(full || acquires, !acquires, full, full));
    call.exits().give(call.world(), null);
  }

  /** The arguments are the receiver, a base, an offset and the operands. */
  void unsafe(ModelledCall call) {
    AtomicAccess access = AtomicAccess.of(call);
    MethodType type = call.type();
    if (type.parameterCount() != 2 + access.operands() || type.parameterType(0) != Object.class) {
      throw call.refusal();
    }
    char wanted = letterOf(access.operands() == 0 ? type.returnType() : type.parameterType(2));
    Term[] operands = Arrays.copyOfRange(call.arguments(), 3, call.arguments().length);
    Term offset = call.argument(2);
    cutWhere(call.world(), round.terms.equal(call.argument(1), 0));
    round.forEachObject(
        call.world(),
        call.argument(1),
        (world, thing) -> {
          Map<Long, Slot> slots = slotsAt(thing, offset.values());
          slots.values().removeIf(slot -> slot.type() != wanted);
          cutWhere(
              world,
              slots.keySet().stream()
                  .map(each -> round.terms.not(round.terms.equal(offset, each)))
                  .reduce(round.terms.yes, round.terms::and));
          round.forEachValue(
              world,
              offset,
              slots.keySet().stream().mapToLong(each -> each),
              (only, each) ->
                  call.exits()
                      .give(
                          only,
                          access.perform(
                              round,
                              conversions,
                              only,
                              Objects.requireNonNull(slots.get(each)),
                              operands)));
        });
  }

  /** The arguments are the handle, its coordinates and the operands, all of the caller's types. */
  void variable(ModelledCall call) {
    AtomicAccess access = AtomicAccess.of(call);
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, thing) ->
                variable(call, access, world, direct(thing.real(VarHandle.class), access)));
  }

  private void variable(ModelledCall call, AtomicAccess access, World start, VarHandle handle) {
    VarHandle.AccessMode mode = VarHandle.AccessMode.valueFromMethodName(call.name());
    if (!handle.isAccessModeSupported(mode)) {
      throw call.refusal();
    }
    Conversions.requireLinkable(call, handle.accessModeType(mode));
    Exits exits = call.exits();
    List<Class<?>> wanted = new ArrayList<>(handle.coordinateTypes());
    int coordinates = wanted.size();
    wanted.addAll(Collections.nCopies(access.operands(), handle.varType()));
    Term[] arguments = Arrays.copyOfRange(call.arguments(), 1, call.arguments().length);
    World world =
        conversions.convertAll(start, arguments, call.type().parameterList(), wanted, exits);
    if (world == null) {
      return;
    }
    Term[] operands = Arrays.copyOfRange(arguments, coordinates, arguments.length);
    BiConsumer<World, Slot> action =
        (only, slot) -> {
          World fitting =
              coordinates == 2 && operands.length > 0
                  ? elements.requireFit(only, slot, operands[operands.length - 1], exits)
                  : only;
          if (fitting != null) {
            Exits result = exits.part((int) slot.offset() * 31 + slot.thing().id);
            conversions.convert(
                fitting,
                access.perform(round, conversions, fitting, slot, operands),
                access.givesTruth() ? boolean.class : handle.varType(),
                call.type().returnType(),
                result);
            exits.addAll(result);
          }
        };
    if (coordinates == 2) {
      elements.forEach(world, arguments[0], arguments[1], exits, action);
      return;
    }
    long offset =
        Raw.bits(handle, Layout.of(handle.getClass()).inherited("fieldOffset").offset, Long.BYTES);
    Term base = coordinates == 0 ? round.real(Layout.peek(handle, "base")) : arguments[0];
    exits.forEach(
        world,
        base,
        (only, owner) ->
            slotsAt(owner, new long[] {offset})
                .values()
                .forEach(slot -> action.accept(only, slot)));
  }

  /**
   * Only the JDK's handles for a field or an element are understood, and not its views and
   * adapters.
   */
  private VarHandle direct(VarHandle handle, AtomicAccess access) {
    String kind = handle.getClass().getSimpleName();
    if (kind.startsWith("LazyInitializing")) {
      round.initialise((Class<?>) Objects.requireNonNull(Layout.peek(handle, "refc")));
      return direct((VarHandle) Objects.requireNonNull(Layout.peek(handle, "target")), access);
    } else if (!kind.matches("Array|Field(Instance|Static)Read(Write|Only)")
        || (kind.endsWith("Only") && access.operands() > 0)
        || handle.hasInvokeExactBehavior()) {
      throw new Refusal("this use of a VarHandle of the kind " + kind);
    }
    return handle;
  }

  /** The variables of an object, by those of their offsets that are possible. */
  private static Map<Long, Slot> slotsAt(Thing thing, long @Nullable [] offsets) {
    Layout layout = Layout.of(thing.type);
    List<Slot> slots = new ArrayList<>();
    if (thing.type.isArray()) {
      long[] indices =
          offsets == null
              ? null
              : LongStream.of(offsets)
                  .map(offset -> offset - layout.firstElement >> layout.elementShift)
                  .toArray();
      Elements.indices(thing, indices)
          .forEach(index -> slots.add(Slot.element(thing, (int) index)));
    } else if (thing.real instanceof Class<?> owner) {
      Layout.of(owner).declared().stream()
          .filter(field -> field.isStatic)
          .forEach(field -> slots.add(Slot.of(thing, field)));
    } else if (thing.real != null
        || (thing.lambda == null
            && thing.type != String.class
            && Conversions.primitiveOf(thing.type) == null)) {
      Stream.of(layout.instanceFields).forEach(field -> slots.add(Slot.of(thing, field)));
    }
    Map<Long, Slot> byOffset = new TreeMap<>();
    slots.stream()
        .filter(slot -> offsets == null || Arrays.binarySearch(offsets, slot.offset()) >= 0)
        .forEach(slot -> byOffset.put(slot.offset(), slot));
    return byOffset;
  }

  private void cutWhere(World world, Term condition) {
    World astray = world.when(condition);
    if (astray != null) {
      round.halt(
          Halt.Kind.CUT,
          astray.thread,
          astray.guard(),
          List.of(),
          "An access by Unsafe that is not to one whole field or element cannot be lifted.");
    }
  }

  private static char letterOf(Class<?> type) {
    return type.isPrimitive() ? type.descriptorString().charAt(0) : 'L';
  }
}
