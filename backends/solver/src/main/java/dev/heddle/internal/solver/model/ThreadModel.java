package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.state.Branch;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.Thing;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Threads. One is lifted whole where it is started, so its end is known where it is joined. */
public final class ThreadModel {
  private static final int MOST_THREADS = 200;

  /** The parts of a thread. Only the thread that made it asks for the last. */
  private static final int TASK = 0;

  private static final int STAGE = 1;
  private static final int STARTED = 1;
  private static final int JOINED = 2;

  /** Its end and the event of that are null if it never ends. */
  private record Run(World start, @Nullable World end, @Nullable LiftedEvent ending) {}

  private final LiftingRound round;
  private final Terms terms;
  private final Dispatcher dispatcher;
  private final Map<Thing, Run> runs = new HashMap<>();

  ThreadModel(LiftingRound round, Dispatcher dispatcher) {
    this.round = round;
    this.terms = round.terms;
    this.dispatcher = dispatcher;
  }

  /** Takes the exits of a thread's code, and returns where it ends, or null if nowhere. */
  public @Nullable World finish(LiftedThread thread, Exits exits) {
    Branch failing = exits.throwing();
    if (failing != null) {
      round.halt(Halt.Kind.FAILS, thread, failing.world.guard(), List.of(), "");
    }
    Branch ending = exits.returning();
    thread.end(ending == null ? terms.no : ending.world.guard());
    return ending == null ? null : ending.world;
  }

  void lift(ModelledCall call) {
    call.exits()
        .forEach(
            call.world(),
            call.argument(0),
            (world, thread) -> {
              if (thread.real != null
                  || (!call.name().equals("run") && !round.isMadeBy(thread, world.thread))) {
                throw new Refusal(
                    "a call of " + call.routine() + " by another thread than the one that made it");
              }
              switch (call.name()) {
                case "<init>" -> {
                  int task = call.type().parameterList().indexOf(Runnable.class);
                  round.setPart(
                      world,
                      Slot.part(thread, TASK, 'L'),
                      task < 0 ? terms.integer(0) : call.argument(task + 1));
                  int name = call.type().parameterList().indexOf(String.class);
                  World named =
                      name < 0
                          ? world
                          : call.exits()
                              .require(
                                  world,
                                  terms.not(terms.equal(call.argument(name + 1), 0)),
                                  NullPointerException.class);
                  if (named != null) {
                    call.exits().give(named, null);
                  }
                }
                case "run" -> run(world, thread, call.exits());
                case "start" -> start(world, thread, call.exits());
                default -> join(world, thread, call.exits());
              }
            });
  }

  private void run(World world, Thing thread, Exits exits) {
    Term task = round.part(world, Slot.part(thread, TASK, 'L'));
    World without = world.when(terms.equal(task, 0));
    World with = world.when(terms.not(terms.equal(task, 0)));
    if (without != null) {
      exits.give(without, null);
    }
    if (with != null) {
      dispatcher.callVirtual(
          with, round.library.resolve(Runnable.class, "run", "()V"), new Term[] {task}, exits);
    }
  }

  private void start(World world, Thing thread, Exits exits) {
    List<LiftedThread> threads = round.program.threads;
    if (runs.containsKey(thread) || threads.size() > MOST_THREADS) {
      throw new Refusal(
          runs.containsKey(thread)
              ? "a second start of a thread"
              : "the start of over 200 threads");
    }
    world.put(Slot.part(thread, STAGE, 'I'), terms.integer(STARTED));
    world.change(terms.yes);
    round.memory.handOver(world);
    LiftedThread child = new LiftedThread(threads.size(), thread.id, world.thread, world.guard());
    threads.add(child);
    World start = world.child(child);
    runs.put(thread, new Run(start, null, null));
    Exits own = exits.part(thread.id);
    dispatcher.callVirtual(
        start.copy(),
        round.library.resolve(Thread.class, "run", "()V"),
        new Term[] {round.reference(thread)},
        own);
    World end = finish(child, own);
    runs.put(thread, new Run(start, end, end == null ? null : round.memory.handOver(end)));
    exits.give(world, null);
  }

  private void join(World world, Thing thread, Exits exits) {
    Slot stage = Slot.part(thread, STAGE, 'I');
    Term running = terms.equal(world.get(stage), STARTED);
    World needless = world.when(terms.not(running));
    World waiting = world.when(running);
    if (needless != null) {
      exits.give(needless, null);
    }
    Run run = runs.get(thread);
    if (waiting != null && run != null && run.end != null && run.ending != null) {
      World joined = waiting.when(run.end.conditionSince(run.start));
      if (joined != null) {
        joined.join(run.start, run.end);
        joined.put(stage, terms.integer(JOINED));
        joined.change(terms.yes);
        round.memory.join(joined, run.ending);
        exits.give(joined, null);
      }
    }
  }
}
