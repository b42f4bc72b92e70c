package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Library;
import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.state.Branch;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LambdaShape;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Lambdas, and calls through what has their {@link LambdaShape}. */
public final class Lambdas {
  private final LiftingRound round;
  private final Dispatcher dispatcher;
  private final Conversions conversions;

  Lambdas(LiftingRound round, Dispatcher dispatcher, Conversions conversions) {
    this.round = round;
    this.dispatcher = dispatcher;
    this.conversions = conversions;
  }

  /** One that captures nothing is the same object each time, so its context is only its site. */
  public void make(
      World world, LambdaShape shape, Class<?> type, Term[] captured, long site, Exits exits) {
    Thing lambda = round.make(world, captured.length == 0 ? site : exits.context, type, 0, shape);
    for (int i = 0; i < captured.length; i++) {
      round.setPart(world, partOf(lambda, shape, i), captured[i]);
    }
    exits.give(world, round.reference(lambda));
  }

  /** Calls a lambda's one method. The arguments start with the lambda. */
  public void call(World start, Thing lambda, MethodType type, Term[] arguments, Exits exits) {
    LambdaShape shape = lambda.lambda != null ? lambda.lambda : OlderLambdas.shapeOf(lambda.type);
    World world = start;
    MethodType generic = shape.generic();
    for (int i = 1; i < arguments.length && world != null; i++) {
      if (!type.parameterType(i - 1).isPrimitive() && generic == null) {
        round.program.assumptions.add(
            "A lambda that is older than the test gets arguments of its generic types.");
      } else if (generic != null && !generic.parameterType(i - 1).isPrimitive()) {
        world =
            exits.require(
                world,
                conversions.fits(arguments[i], generic.parameterType(i - 1)),
                ClassCastException.class);
      }
    }
    if (world == null) {
      return;
    }
    List<Term> all = new ArrayList<>();
    for (int i = 0; i < shape.captured().size(); i++) {
      all.add(
          lambda.real == null
              ? round.part(world, partOf(lambda, shape, i))
              : world.get(Slot.of(lambda, OlderLambdas.capture(lambda.type, i))));
    }
    all.addAll(Arrays.asList(arguments).subList(1, arguments.length));
    invoke(
        world,
        shape,
        type.insertParameterTypes(0, shape.captured()),
        all.toArray(new Term[0]),
        exits);
  }

  /** Calls a method with references for all its arguments, as reflection does. */
  public void invoke(World world, Method method, Term[] arguments, Exits exits) {
    LambdaShape shape =
        new LambdaShape(
            MethodHandleInfo.REF_invokeVirtual,
            method.getDeclaringClass(),
            method.getName(),
            Type.getMethodDescriptor(method));
    invoke(world, shape, MethodType.genericMethodType(arguments.length), arguments, exits);
  }

  /** The type is that of all the arguments, and of the result, as the caller has them. */
  void invoke(World start, LambdaShape shape, MethodType given, Term[] arguments, Exits exits) {
    Routine routine = round.library.resolve(shape.owner(), shape.name(), shape.descriptor());
    boolean makes = shape.kind() == MethodHandleInfo.REF_newInvokeSpecial;
    MethodType wanted = Library.signature(shape.descriptor(), routine.owner);
    if (!makes && !routine.has(Opcodes.ACC_STATIC)) {
      wanted = wanted.insertParameterTypes(0, shape.owner());
    }
    World world =
        conversions.convertAll(
            start, arguments, given.parameterList(), wanted.parameterList(), exits);
    if (world == null) {
      return;
    }
    Exits inner = exits.part(-1);
    Term made = null;
    if (makes) {
      round.initialise(shape.owner());
      made = round.reference(round.make(world, exits.context, shape.owner(), 0, null));
      dispatcher.call(
          world,
          routine,
          Stream.concat(Stream.of(made), Stream.of(arguments)).toArray(Term[]::new),
          inner);
    } else if (routine.has(Opcodes.ACC_STATIC)
        || shape.kind() == MethodHandleInfo.REF_invokeSpecial) {
      dispatcher.call(world, routine, arguments, inner);
    } else {
      dispatcher.callVirtual(world, routine, arguments, inner);
    }
    Branch returned = exits.after(inner);
    if (returned != null) {
      Exits result = exits.part(-2);
      conversions.convert(
          returned.world,
          makes ? made : returned.values[0],
          makes ? shape.owner() : wanted.returnType(),
          given.returnType(),
          result);
      exits.addAll(result);
    }
  }

  private static Slot partOf(Thing lambda, LambdaShape shape, int index) {
    Class<?> type = shape.captured().get(index);
    return Slot.part(lambda, index, type.isPrimitive() ? type.descriptorString().charAt(0) : 'L');
  }
}
