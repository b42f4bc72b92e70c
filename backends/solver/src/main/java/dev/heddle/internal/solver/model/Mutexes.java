package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Mode;
import dev.heddle.internal.solver.state.Slot;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Monitors and {@code ReentrantLock}s. Taking one is a compare-and-set, and a thread halts where
 * that fails.
 */
public final class Mutexes {
  private static final Mode MONITOR = new Mode(true, false, false, true);
  private static final Mode MONITOR_EXIT = new Mode(false, true, false, true);

  private final LiftingRound round;
  private final Terms terms;

  Mutexes(LiftingRound round) {
    this.round = round;
    this.terms = round.terms;
  }

  public void enterMonitor(World world, Term object, Exits exits) {
    exits.forEach(
        world,
        object,
        (only, thing) -> {
          // The JDK takes a thread's monitor too, and a box may be one of the cached ones.
          if (Thread.class.isAssignableFrom(thing.type)
              || Conversions.primitiveOf(thing.type) != null) {
            throw new Refusal("the monitor of a " + thing.type.getName());
          }
          take(only, Slot.lock(thing, true), MONITOR, false, exits);
        });
  }

  public void leaveMonitor(World world, Term object, Exits exits) {
    exits.forEach(
        world, object, (only, thing) -> release(only, Slot.lock(thing, true), MONITOR_EXIT, exits));
  }

  void lift(ModelledCall call) {
    Exits exits = call.exits();
    exits.forEach(
        call.world(),
        call.argument(0),
        (world, thing) -> {
          Slot lock = Slot.lock(thing, false);
          if (thing.real instanceof ReentrantLock older && older.isLocked()) {
            throw new Refusal("a lock that is held before the test begins");
          }
          switch (call.name()) {
            case "unlock" -> release(world, lock, Mode.VOLATILE, exits);
            case "getHoldCount" -> exits.give(world, world.get(lock.holdsOf(world.thread)));
            case "isHeldByCurrentThread" ->
                exits.give(
                    world,
                    terms.asInteger(
                        terms.not(terms.equal(world.get(lock.holdsOf(world.thread)), 0))));
            default -> take(world, lock, Mode.VOLATILE, call.name().equals("tryLock"), exits);
          }
        });
  }

  private void take(World world, Slot lock, Mode mode, boolean tries, Exits exits) {
    Term holds = world.get(lock.holdsOf(world.thread));
    World again = world.when(terms.not(terms.equal(holds, 0)));
    World first = world.when(terms.equal(holds, 0));
    if (again != null) {
      hold(again, lock, terms.apply(Operator.ADD, holds, 1), exits);
    }
    if (first == null) {
      return;
    }
    List<LiftedEvent> events = round.program.events;
    int before = events.size();
    Term free =
        terms.equal(
            round.memory.update(
                first, lock, old -> terms.equal(old, 0), old -> terms.integer(1), mode),
            0);
    World taken = first.when(free);
    World refused = first.when(terms.not(free));
    if (taken != null) {
      taken.put(lock, terms.integer(1));
      hold(taken, lock, terms.integer(1), exits);
    }
    if (refused != null && tries) {
      exits.give(refused, terms.integer(0));
    } else if (refused != null) {
      round.halt(
          Halt.Kind.LOCKED,
          world.thread,
          refused.guard(),
          List.copyOf(events.subList(before, events.size())),
          "");
    }
  }

  private void release(World world, Slot lock, Mode mode, Exits exits) {
    Term holds = world.get(lock.holdsOf(world.thread));
    World held =
        mode.equals(MONITOR_EXIT)
            ? balanced(world, holds)
            : exits.require(
                world, terms.not(terms.equal(holds, 0)), IllegalMonitorStateException.class);
    World inner = held == null ? null : held.when(terms.not(terms.equal(holds, 1)));
    World last = held == null ? null : held.when(terms.equal(holds, 1));
    if (inner != null) {
      hold(inner, lock, terms.apply(Operator.SUBTRACT, holds, 1), exits);
    }
    if (last != null) {
      round.memory.write(last, lock, terms.integer(0), mode);
      hold(last, lock, terms.integer(0), exits);
    }
  }

  /**
   * Compilers pair a monitor's entry and exit, and give the exit a handler that would try it for
   * ever.
   */
  private @Nullable World balanced(World world, Term holds) {
    World unpaired = world.when(terms.equal(holds, 0));
    if (unpaired != null) {
      round.halt(
          Halt.Kind.CUT,
          world.thread,
          unpaired.guard(),
          List.of(),
          "The solver cannot lift an exit from a monitor that is not held.");
    }
    return world.when(terms.not(terms.equal(holds, 0)));
  }

  private void hold(World world, Slot lock, Term holds, Exits exits) {
    world.put(lock.holdsOf(world.thread), holds);
    world.change(terms.yes);
    exits.give(world, terms.integer(1));
  }
}
