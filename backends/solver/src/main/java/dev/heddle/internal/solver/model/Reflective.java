package dev.heddle.internal.solver.model;

import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.state.Branch;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LambdaShape;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reflection and method handles, on classes and members that are known before the test runs. */
final class Reflective {
  private final LiftingRound round;
  private final Lambdas lambdas;
  private final Elements elements;
  private final Dispatcher dispatcher;

  Reflective(LiftingRound round, Lambdas lambdas, Elements elements, Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
    this.round = round;
    this.lambdas = lambdas;
    this.elements = elements;
  }

  void isInstance(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, type) -> {
              Class<?> wanted = type.real(Class.class);
              call.exits()
                  .give(
                      world,
                      round.terms.asInteger(
                          round.isAny(
                              call.argument(1), thing -> wanted.isAssignableFrom(thing.type))));
            });
  }

  void newArray(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, type) ->
                elements.make(
                    world, type.real(Class.class).arrayType(), call.argument(1), call.exits()));
  }

  /** For a question to a class, whose answer never changes. */
  void runForReal(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, receiver) -> {
              Object[] arguments = new Object[call.type().parameterCount()];
              Arrays.setAll(arguments, i -> real(world, call.constant(i + 1)));
              try {
                Object result =
                    Class.class
                        .getMethod(call.name(), call.type().parameterArray())
                        .invoke(receiver.real(Class.class), arguments);
                call.exits()
                    .give(
                        world,
                        result instanceof Boolean truth
                            ? round.terms.integer(truth ? 1 : 0)
                            : round.real(result));
              } catch (ReflectiveOperationException e) {
                throw call.refusal();
              }
            });
  }

  void invokeHandle(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, thing) -> {
              MethodHandle handle = thing.real(MethodHandle.class);
              MethodHandleInfo info;
              try {
                info = Raw.trustedLookup().revealDirect(handle);
              } catch (IllegalArgumentException e) {
                throw new Refusal("a method handle that is bound or adapted");
              }
              if (info.getReferenceKind() < MethodHandleInfo.REF_invokeVirtual
                  || handle.isVarargsCollector()
                  || (call.name().equals("invokeExact") && !handle.type().equals(call.type()))) {
                throw call.refusal();
              }
              LambdaShape shape =
                  new LambdaShape(
                      info.getReferenceKind(),
                      info.getDeclaringClass(),
                      info.getName(),
                      info.getMethodType().toMethodDescriptorString());
              Conversions.requireLinkable(call, handle.type());
              lambdas.invoke(
                  world,
                  shape,
                  call.type(),
                  Arrays.copyOfRange(call.arguments(), 1, call.arguments().length),
                  call.exits());
            });
  }

  void setAccessible(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, thing) -> {
              if (call.constant(1) == 0
                  || thing.real(Method.class).getDeclaringClass().getModule().isNamed()) {
                throw call.refusal();
              }
              world.put(Slot.part(thing, 0, 'I'), round.terms.integer(1));
              call.exits().give(world, null);
            });
  }

  /** It refuses a call that reflection itself might reject. */
  void invokeMethod(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, thing) -> {
              Method method = thing.real(Method.class);
              List<Term> arguments =
                  new ArrayList<>(List.of(elements.all(world, call.constant(2))));
              if (!Modifier.isStatic(method.getModifiers())) {
                arguments.add(0, call.argument(1));
              }
              if (!(world.get(Slot.part(thing, 0, 'I')).is(1) || isOpen(method))
                  || world.when(round.terms.not(fit(method, arguments))) != null) {
                throw call.refusal();
              }
              Exits inner = call.exits().part(thing.id);
              lambdas.invoke(world, method, arguments.toArray(new Term[0]), inner);
              Branch failed = inner.throwing();
              if (failed != null) {
                call.exits().require(failed.world, round.terms.no, InvocationTargetException.class);
              }
              call.exits().addAll(inner);
            });
  }

  @SuppressWarnings("deprecation") // The flag itself is the question.
  private boolean isOpen(Method method) {
    Class<?> owner = method.getDeclaringClass();
    Class<?> caller = dispatcher.caller();
    return method.isAccessible()
        || owner.isNestmateOf(caller)
        || (!Modifier.isPrivate(method.getModifiers())
            && owner.getPackage().equals(caller.getPackage()))
        || (Modifier.isPublic(method.getModifiers() & owner.getModifiers())
            && owner.getModule().isExported(owner.getPackageName()));
  }

  private Term fit(Method method, List<Term> arguments) {
    Terms terms = round.terms;
    int first = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
    Term all = arguments.size() == first + method.getParameterCount() ? terms.yes : terms.no;
    for (int i = 0; i < arguments.size() && !all.isFalse(); i++) {
      Class<?> type =
          i < first ? method.getDeclaringClass() : method.getParameterTypes()[i - first];
      Class<?> boxed = MethodType.methodType(type).wrap().returnType();
      Term fits = round.isAny(arguments.get(i), thing -> boxed.isAssignableFrom(thing.type));
      all =
          terms.and(
              all,
              i < first || type.isPrimitive()
                  ? fits
                  : terms.or(fits, terms.equal(arguments.get(i), 0)));
    }
    return all;
  }

  private @Nullable Object real(World world, long reference) {
    Thing thing = reference == 0 ? null : round.things.get(reference);
    if (thing == null || thing.real != null || thing.type != Class[].class) {
      return thing == null ? null : thing.real(Object.class);
    }
    return Stream.of(elements.all(world, reference))
        .map(
            each ->
                each.isConstant() && !each.is(0)
                    ? round.things.get(each.value()).real(Class.class)
                    : null)
        .toArray(Class<?>[]::new);
  }
}
