package dev.heddle.internal.solver.lift;

import dev.heddle.internal.scheduler.step.Frames;
import dev.heddle.internal.solver.code.Library;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.model.Dispatcher;
import dev.heddle.internal.solver.model.ModelledCall;
import dev.heddle.internal.solver.model.Models;
import dev.heddle.internal.solver.model.Texts;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.state.Branch;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.GivenUp;
import dev.heddle.internal.solver.term.Term;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Lifts calls: a method's own code in the place of the call, or its model. */
final class Inliner implements Dispatcher {
  private static final int DEEPEST = 250;
  private static final long MOST_INSTRUCTIONS = 20_000_000;
  private static final int INSTRUCTIONS_BETWEEN_CHECKS = 1 << 12;

  final LiftingRound round;
  final Models models;
  final int unroll;

  /** The innermost is first. */
  private final Deque<Activation> stack = new ArrayDeque<>();

  private long instructions;

  Inliner(LiftingRound round, int unroll) {
    this.round = round;
    this.models = new Models(round, this);
    this.unroll = unroll;
  }

  void liftTest(List<Lifter.Start> starts) {
    World world = round.begin();
    LiftedThread main = world.thread;
    Exits exits = new Exits(round, 0);
    for (int i = 0; i < starts.size() && world != null; i++) {
      Method method = starts.get(i).method();
      Term[] arguments = starts.get(i).arguments().stream().map(round::real).toArray(Term[]::new);
      Exits part = exits.part(i);
      World here = world;
      attempt(here, () -> models.lambdas.invoke(here, method, arguments, part));
      Branch returned = exits.after(part);
      world = returned == null ? null : returned.world;
    }
    if (world != null) {
      exits.give(world, null);
    }
    models.threads.finish(main, exits);
  }

  @Override
  public void call(World world, Routine routine, Term[] arguments, Exits exits) {
    call(world, routine, routine.node.desc, arguments, exits);
  }

  @Override
  public void callVirtual(World world, Routine named, Term[] arguments, Exits exits) {
    callVirtual(world, named, named.node.desc, arguments, exits);
  }

  @Override
  public Class<?> caller() {
    return stack.element().routine.owner;
  }

  /** The descriptor is the caller's, which for a handle is not the method's. */
  void callVirtual(World world, Routine named, String descriptor, Term[] arguments, Exits exits) {
    exits.forEach(
        world,
        arguments[0],
        (only, receiver) ->
            attempt(
                only,
                () -> {
                  if (!named.owner.isAssignableFrom(receiver.type)) {
                    // A cast has ruled this case out, though its terms do not show that.
                    return;
                  }
                  Term[] known = arguments.clone();
                  known[0] = round.reference(receiver);
                  Routine routine =
                      Texts.isStandard(receiver)
                          ? named
                          : round.library.select(receiver.type, named);
                  Exits part = exits.part(receiver.id);
                  if (routine.has(Opcodes.ACC_ABSTRACT)
                      && (receiver.lambda != null || receiver.type.isHidden())) {
                    models.lambdas.call(
                        only, receiver, Library.signature(descriptor, named.owner), known, part);
                  } else {
                    call(only, routine, descriptor, known, part);
                  }
                  exits.addAll(part);
                }));
  }

  void call(World world, Routine routine, String descriptor, Term[] arguments, Exits exits) {
    if (routine.has(Opcodes.ACC_STATIC)) {
      round.initialise(routine.owner);
    }
    if (!routine.model.isEmpty() && !routine.model.equals(Library.REFUSE)) {
      Class<?> context =
          descriptor.equals(routine.node.desc) ? routine.owner : stack.element().routine.owner;
      models.lift(
          new ModelledCall(
              world, routine, Library.signature(descriptor, context), arguments, exits));
    } else if (!routine.model.isEmpty()
        || routine.has(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)
        || stack.size() == DEEPEST) {
      throw new Refusal(
          "a call of " + routine + (stack.size() == DEEPEST ? ", 250 calls deep," : ""));
    } else if (stack.stream()
            .filter(outer -> outer.routine.equals(routine) && outer.isLeftBehindBy(world))
            .count()
        > unroll) {
      bound(
          world,
          "The recursion of " + routine + where() + " can go deeper than " + unroll + " calls");
    } else if (routine.has(Opcodes.ACC_SYNCHRONIZED)) {
      inlineLocked(world, routine, arguments, exits);
    } else {
      inline(world, routine, arguments, exits);
    }
  }

  /** What the action refuses ends this path, and no other. */
  void attempt(World world, Runnable action) {
    Term guard = world.guard();
    try {
      action.run();
    } catch (Refusal refusal) {
      cut(world.thread, guard, refusal);
    }
  }

  void cut(LiftedThread thread, Term guard, Refusal refusal) {
    round.halt(
        Halt.Kind.CUT,
        thread,
        guard,
        List.of(),
        "The solver cannot lift " + refusal.getMessage() + where() + ". A search can run it.");
  }

  void bound(World world, String what) {
    round.halt(
        Halt.Kind.BOUNDED,
        world.thread,
        world.guard(),
        List.of(),
        what + ", and was cut there. Try a larger unroll.");
  }

  void countInstruction() {
    if (++instructions % INSTRUCTIONS_BETWEEN_CHECKS == 0) {
      round.checkTime();
    }
    if (instructions > MOST_INSTRUCTIONS) {
      throw new GivenUp(
          "The test is too long for the solver: it had run 20 million instructions"
              + where()
              + ". Is it endless?");
    }
  }

  /** The innermost line, and the innermost of the program's if that is another. */
  String where() {
    Activation inner = stack.peek();
    Activation own =
        stack.stream()
            .filter(
                each ->
                    !Frames.isJdk(each.routine.owner)
                        && !Frames.isHeddle(each.routine.owner.getName()))
            .findFirst()
            .orElse(inner);
    return inner == null || own == null
        ? ""
        : " at "
            + own.line()
            + (own.equals(inner) ? "" : " (in " + inner.routine + ", " + inner.line() + ")");
  }

  private void inlineLocked(World world, Routine routine, Term[] arguments, Exits exits) {
    Term monitor = routine.has(Opcodes.ACC_STATIC) ? round.real(routine.owner) : arguments[0];
    Exits entering = exits.part(-1);
    models.mutexes.enterMonitor(world, monitor, entering);
    Branch entered = exits.after(entering);
    if (entered == null) {
      return;
    }
    Exits inner = exits.part(-2);
    inline(entered.world, routine, arguments, inner);
    leave(inner.returning(), monitor, exits.part(-3), exits::give);
    leave(
        inner.throwing(),
        monitor,
        exits.part(-4),
        (after, exception) -> exits.raise(after, Objects.requireNonNull(exception)));
  }

  private void leave(
      @Nullable Branch exit, Term monitor, Exits leaving, BiConsumer<World, @Nullable Term> then) {
    if (exit != null) {
      models.mutexes.leaveMonitor(exit.world, monitor, leaving);
      Branch left = leaving.returning();
      if (left != null) {
        then.accept(left.world, exit.values[0]);
      }
    }
  }

  private void inline(World world, Routine routine, Term[] arguments, Exits exits) {
    Activation activation = new Activation(this, routine, world, exits);
    stack.push(activation);
    try {
      activation.run(arguments);
    } finally {
      stack.pop();
    }
  }
}
