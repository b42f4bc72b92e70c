package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.term.Term;

/** Hands a call to the model that the policy names for it. */
public final class Models {
  public final Conversions conversions;
  public final Lambdas lambdas;
  public final Texts texts;
  public final Mutexes mutexes;
  public final ThreadModel threads;
  public final Elements elements;
  private final LiftingRound round;
  private final Atomics atomics;
  private final Reflective reflective;
  private final Openings openings;
  private final Throwables throwables;

  public Models(LiftingRound round, Dispatcher dispatcher) {
    this.round = round;
    conversions = new Conversions(round);
    lambdas = new Lambdas(round, dispatcher, conversions);
    texts = new Texts(round, conversions);
    mutexes = new Mutexes(round);
    threads = new ThreadModel(round, dispatcher);
    elements = new Elements(round, conversions);
    atomics = new Atomics(round, conversions, elements);
    reflective = new Reflective(round, lambdas, elements, dispatcher);
    openings = new Openings(round, texts);
    throwables = new Throwables(round, texts);
  }

  public void lift(ModelledCall call) {
    switch (call.routine().model) {
      case "NOTHING" -> call.exits().give(call.world(), null);
      case "MESSAGE" -> texts.ignore(call);
      case "TEXT" -> texts.make(call);
      case "BOX" ->
          call.exits()
              .give(
                  call.world(),
                  conversions.box(
                      call.world(), call.argument(0), call.type().parameterType(0), call.exits()));
      case "INPUT" -> openings.input(call);
      case "CHOICE" -> openings.choice(call);
      case "DROP" -> openings.drop(call);
      case "OBSERVE" -> openings.observe(call);
      case "UNSAFE" -> atomics.unsafe(call);
      case "VARIABLE" -> atomics.variable(call);
      case "FENCE" -> atomics.fence(call);
      case "LOCK" -> mutexes.lift(call);
      case "THREAD" -> threads.lift(call);
      case "COPY" -> elements.copy(call);
      case "CLONE" -> elements.duplicate(call);
      case "ARRAY" -> reflective.newArray(call);
      case "CLASS" ->
          call.exits()
              .forEach(
                  call.world(),
                  call.argument(0),
                  (world, thing) -> call.exits().give(world, classOf(thing)));
      case "INSTANCE" -> reflective.isInstance(call);
      case "REAL" -> reflective.runForReal(call);
      case "ACCESSIBLE" -> reflective.setAccessible(call);
      case "SUPPRESS" -> throwables.suppress(call);
      case "THROWABLE" -> throwables.construct(call);
      case "HANDLE" -> reflective.invokeHandle(call);
      case "METHOD" -> reflective.invokeMethod(call);
      default -> throw call.refusal();
    }
  }

  private Term classOf(Thing thing) {
    if (thing.lambda != null) {
      throw new Refusal("the class of a lambda");
    }
    return round.real(thing.type);
  }
}
