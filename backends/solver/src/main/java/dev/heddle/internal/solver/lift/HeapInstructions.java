package dev.heddle.internal.solver.lift;

import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.solver.code.Library;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.model.Conversions;
import dev.heddle.internal.solver.model.Elements;
import dev.heddle.internal.solver.model.Models;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LambdaShape;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Mode;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** One instruction that uses objects, calls a method, or may throw. */
final class HeapInstructions {
  private static final String PRIMITIVE_ARRAYS = "....ZCFDBSIJ";

  private final Inliner inliner;
  private final LiftingRound round;
  private final Terms terms;
  private final Models models;
  private final Routine routine;
  private final Frame frame;
  private final World world;
  private final Exits exits;

  HeapInstructions(Inliner inliner, Routine routine, Frame frame, Exits exits) {
    this.inliner = inliner;
    this.round = inliner.round;
    this.terms = round.terms;
    this.models = inliner.models;
    this.routine = routine;
    this.frame = frame;
    this.world = frame.world;
    this.exits = exits;
  }

  /** It pops the operands, and returns whether the instruction has a result. */
  boolean run(AbstractInsnNode instruction, int at) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      call(call);
      return !call.desc.endsWith(")V");
    } else if (instruction instanceof FieldInsnNode access) {
      field(access);
      return opcode == GETFIELD || opcode == GETSTATIC;
    } else if (instruction instanceof InvokeDynamicInsnNode site) {
      dynamic(site, System.identityHashCode(site) * 31L + at);
    } else if (instruction instanceof TypeInsnNode typed) {
      typed(opcode, load(typed.desc));
    } else if (instruction instanceof LdcInsnNode load) {
      exits.give(world, round.real(constant(load.cst)));
    } else if (instruction instanceof MultiANewArrayInsnNode nested) {
      exits.give(world, nested(load(nested.desc), List.of(frame.pop(nested.dims)), exits));
    } else if (instruction instanceof IntInsnNode primitive) {
      models.elements.make(
          world, load("[" + PRIMITIVE_ARRAYS.charAt(primitive.operand)), frame.pop(), exits);
    } else {
      return simple(opcode);
    }
    return true;
  }

  private boolean simple(int opcode) {
    if (opcode >= IALOAD && opcode <= SALOAD) {
      Term[] operands = frame.pop(2);
      models.elements.forEach(
          world,
          operands[0],
          operands[1],
          exits,
          (only, slot) -> exits.give(only, round.memory.read(only, slot, Mode.PLAIN)));
      return true;
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      Term[] operands = frame.pop(3);
      models.elements.forEach(
          world,
          operands[0],
          operands[1],
          exits,
          (only, slot) ->
              store(
                  models.elements.requireFit(only, slot, operands[2], exits),
                  slot,
                  operands[2],
                  Mode.PLAIN));
      return false;
    }
    switch (opcode) {
      case IDIV, LDIV, IREM, LREM ->
          divide(opcode <= LDIV ? Operator.DIVIDE : Operator.REMAINDER, frame.pop(2));
      case ARRAYLENGTH ->
          exits.forEach(
              world, frame.pop(), (only, array) -> exits.give(only, terms.integer(array.length)));
      case ATHROW ->
          exits.forEach(
              world,
              frame.pop(),
              (only, exception) -> exits.raise(only, round.reference(exception)));
      case MONITORENTER -> models.mutexes.enterMonitor(world, frame.pop(), exits);
      case MONITOREXIT -> models.mutexes.leaveMonitor(world, frame.pop(), exits);
      default -> throw new Refusal("the instruction " + opcode);
    }
    return opcode < ATHROW;
  }

  private void divide(Operator operator, Term[] operands) {
    World valid =
        exits.require(world, terms.not(terms.equal(operands[1], 0)), ArithmeticException.class);
    if (valid != null) {
      exits.give(valid, terms.apply(operator, operands[0], operands[1]));
    }
  }

  private void typed(int opcode, Class<?> type) {
    switch (opcode) {
      case NEW -> {
        round.initialise(type);
        exits.give(world, round.reference(round.make(world, exits.context, type, 0, null)));
      }
      case ANEWARRAY -> models.elements.make(world, type.arrayType(), frame.pop(), exits);
      case INSTANCEOF ->
          exits.give(world, terms.asInteger(models.conversions.isInstance(frame.pop(), type)));
      default -> {
        Term reference = frame.pop();
        World valid =
            exits.require(
                world, models.conversions.fits(reference, type), ClassCastException.class);
        if (valid != null) {
          exits.give(valid, reference);
        }
      }
    }
  }

  private Term nested(Class<?> type, List<Term> lengths, Exits naming) {
    if (!lengths.stream().allMatch(length -> length.isConstant() && length.value() >= 0)) {
      throw new Refusal("an array of arrays whose lengths are not known");
    }
    Elements.requireSmall(
        lengths.stream()
            .mapToDouble(length -> Math.max(1, length.value()))
            .reduce(1, (one, other) -> one * other));
    round.checkTime();
    Thing array = round.make(world, naming.context, type, (int) lengths.get(0).value(), null);
    for (int i = 0; i < array.length && lengths.size() > 1; i++) {
      round.memory.write(
          world,
          Slot.element(array, i),
          nested(type.getComponentType(), lengths.subList(1, lengths.size()), naming.part(i)),
          Mode.PLAIN);
    }
    return round.reference(array);
  }

  private void field(FieldInsnNode access) {
    Library.Member member = round.library.field(load(access.owner), access.name);
    FieldInfo field = member.field();
    Mode mode = field.isVolatile ? Mode.VOLATILE : Mode.PLAIN;
    Term value =
        access.getOpcode() == PUTFIELD || access.getOpcode() == PUTSTATIC ? frame.pop() : null;
    if (field.isStatic) {
      round.initialise(member.owner());
    }
    exits.forEach(
        world,
        field.isStatic ? round.real(member.owner()) : frame.pop(),
        (only, thing) -> {
          Slot slot = Slot.of(thing, field);
          boolean boxed = thing.real == null && Conversions.primitiveOf(thing.type) != null;
          if (!field.isStatic && !member.owner().isAssignableFrom(thing.type)) {
            // A cast has ruled this case out, though its terms do not show that.
            return;
          } else if ((thing.real == null && thing.type == String.class)
              || (boxed && value != null)) {
            throw new Refusal("the inside of a " + thing.type.getName() + " that the test makes");
          } else if (value != null) {
            store(only, slot, value, mode);
          } else if (boxed) {
            exits.give(only, models.conversions.content(only, thing));
          } else {
            exits.give(
                only,
                field.isFinal && field.isStatic
                    ? only.get(slot)
                    : round.memory.read(only, slot, mode));
          }
        });
  }

  private void store(@Nullable World only, Slot slot, Term value, Mode mode) {
    if (only != null) {
      round.memory.write(only, slot, value, mode);
      exits.give(only, null);
    }
  }

  private void call(MethodInsnNode call) {
    Routine named = round.library.resolve(load(call.owner), call.name, call.desc);
    Term[] arguments =
        frame.pop(Type.getArgumentCount(call.desc) + (call.getOpcode() == INVOKESTATIC ? 0 : 1));
    if (call.getOpcode() == INVOKESTATIC || call.getOpcode() == INVOKESPECIAL) {
      World valid =
          call.getOpcode() == INVOKESTATIC
              ? world
              : exits.require(
                  world, terms.not(terms.equal(arguments[0], 0)), NullPointerException.class);
      if (valid != null) {
        inliner.call(valid, named, call.desc, arguments, exits);
      }
    } else {
      inliner.callVirtual(world, named, call.desc, arguments, exits);
    }
  }

  private void dynamic(InvokeDynamicInsnNode site, long identity) {
    Routine bootstrap =
        round.library.resolve(load(site.bsm.getOwner()), site.bsm.getName(), site.bsm.getDesc());
    MethodType type = Library.signature(site.desc, routine.owner);
    Term[] arguments = frame.pop(type.parameterCount());
    if (bootstrap.model.equals("LAMBDA") && site.bsmArgs[1] instanceof Handle target) {
      LambdaShape shape =
          new LambdaShape(
              target.getTag(),
              load(target.getOwner()),
              target.getName(),
              target.getDesc(),
              type.parameterList(),
              Library.signature(site.bsmArgs[2].toString(), routine.owner));
      models.lambdas.make(world, shape, type.returnType(), arguments, identity, exits);
    } else if (bootstrap.model.equals("CONCATENATION") && site.bsmArgs.length == 1) {
      models.texts.concatenate(world, (String) site.bsmArgs[0], type, arguments, exits);
    } else {
      throw new Refusal(
          "a call that "
              + bootstrap
              + " links, as those of a record's own methods and of a pattern switch are,");
    }
  }

  private Object constant(Object constant) {
    if (constant instanceof String text) {
      return text.intern();
    } else if (constant instanceof Type type && type.getSort() != Type.METHOD) {
      return load(type.getInternalName());
    }
    throw new Refusal("the constant " + constant);
  }

  private Class<?> load(String name) {
    return Library.load(name, routine.owner);
  }
}
