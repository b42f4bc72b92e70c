package dev.heddle.internal.solver.lift;

import dev.heddle.internal.solver.code.ControlFlow;
import dev.heddle.internal.solver.code.Library;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.state.Branch;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Lifts one call of a method. It takes the waiting paths in the order of the code, so that those
 * that meet go on as one. A path that jumps back waits until the others in its loop have done so
 * too.
 */
final class Activation {
  final Routine routine;
  private final Inliner inliner;
  private final LiftingRound round;
  private final Terms terms;
  private final ControlFlow flow;
  private final World entry;
  private final Term entryGuard;
  private final Exits exits;
  private final TreeMap<Integer, List<Frame>> waiting = new TreeMap<>();
  private final TreeMap<Integer, List<Frame>> nextTurns = new TreeMap<>();
  private final int[] visits;
  private int at;

  Activation(Inliner inliner, Routine routine, World entry, Exits exits) {
    this.inliner = inliner;
    this.round = inliner.round;
    this.terms = round.terms;
    this.routine = routine;
    this.flow = routine.flow();
    this.entry = entry;
    this.entryGuard = entry.guard();
    this.exits = exits;
    this.visits = new int[flow.code.length];
  }

  String line() {
    return routine.line(at);
  }

  /** Whether a later world of the same thread has conditions that this call did not begin with. */
  boolean isLeftBehindBy(World world) {
    return world.thread.equals(entry.thread) && !world.guard().equals(entryGuard);
  }

  void run(Term[] arguments) {
    waiting.put(0, new ArrayList<>(List.of(new Frame(entry, routine, arguments))));
    while (!waiting.isEmpty() || !nextTurns.isEmpty()) {
      Map.Entry<Integer, List<Frame>> next = takeNext();
      at = next.getKey();
      Frame frame = Objects.requireNonNull(Branch.merge(terms, next.getValue()));
      if (!flow.isLoopHead(at) || beginTurn(frame)) {
        runBlock(frame);
      }
    }
  }

  private Map.Entry<Integer, List<Frame>> takeNext() {
    for (int head : nextTurns.descendingKeySet()) {
      if (waiting.isEmpty() || waiting.firstKey() > flow.endOfLoop(head)) {
        return Map.entry(head, Objects.requireNonNull(nextTurns.remove(head)));
      }
    }
    return waiting.pollFirstEntry();
  }

  private boolean beginTurn(Frame frame) {
    LoopTurn turn = new LoopTurn(frame, frame.turns.get(at), round.program.events.size());
    if (turn.isPast(inliner.unroll)) {
      inliner.bound(
          frame.world,
          "The loop"
              + inliner.where()
              + " can take more turns than unroll="
              + inliner.unroll
              + " allows");
      return false;
    }
    Map<Integer, LoopTurn> turns = new HashMap<>(frame.turns);
    turns.put(at, turn);
    frame.turns = turns;
    round.beginTurn();
    return true;
  }

  private void runBlock(Frame start) {
    for (Frame frame = start; frame != null; at++) {
      inliner.countInstruction();
      Term guard = frame.world.guard();
      try {
        frame = step(frame, flow.code[at]);
      } catch (Refusal refusal) {
        inliner.cut(entry.thread, guard, refusal);
        return;
      }
      if (frame != null && flow.isTarget(at + 1)) {
        goTo(frame, at + 1);
        return;
      }
    }
  }

  /** Returns the frame that goes on with the next instruction, if any does. */
  private @Nullable Frame step(Frame frame, AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode <= Opcodes.NOP || PlainInstructions.run(terms, frame, instruction)) {
      return frame;
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      if (opcode == Opcodes.RETURN && routine.freezes()) {
        round.memory.freeze(frame.world);
      }
      exits.give(frame.world, opcode == Opcodes.RETURN ? null : frame.pop());
      return null;
    }
    List<Jumps.Way> ways = Jumps.of(inliner, frame, instruction, flow, at);
    if (ways != null) {
      branch(frame, ways);
      return null;
    }
    Exits own = exits.part(at).part(visits[at]++);
    boolean gives = new HeapInstructions(inliner, routine, frame, own).run(instruction, at);
    Branch thrown = own.throwing();
    if (thrown != null) {
      handle(frame, thrown);
    }
    Branch done = own.returning();
    Frame next = done == null ? null : frame.in(done.world);
    if (next != null && done != null && gives) {
      next.push(done.value());
    }
    return next;
  }

  private void branch(Frame frame, List<Jumps.Way> ways) {
    for (Jumps.Way way : ways) {
      World world = frame.world.when(way.condition());
      if (world != null) {
        goTo(frame.copyIn(world), way.target());
      } else {
        flow.loopsLeft(at, way.target()).stream()
            .map(frame.turns::get)
            .filter(Objects::nonNull)
            .forEach(turn -> turn.counted = true);
      }
    }
  }

  private void handle(Frame frame, Branch thrown) {
    World uncaught = thrown.world;
    for (TryCatchBlockNode block : flow.handlers(at)) {
      Term catches =
          block.type == null
              ? terms.yes
              : inliner.models.conversions.isInstance(
                  thrown.value(), Library.load(block.type, routine.owner));
      World caught = uncaught.when(catches);
      if (caught != null && flow.indexOf(block.handler) <= at) {
        inliner.cut(
            entry.thread,
            caught.guard(),
            new Refusal("a handler that comes before the code that it covers"));
      } else if (caught != null) {
        Frame handler = frame.copyIn(caught);
        handler.clearOperands();
        handler.push(thrown.value());
        enqueue(waiting, handler, flow.indexOf(block.handler));
      }
      uncaught = uncaught.when(terms.not(catches));
      if (uncaught == null) {
        return;
      }
    }
    exits.raise(uncaught, thrown.value());
  }

  private void goTo(Frame frame, int target) {
    LoopTurn turn = target <= at ? frame.turns.get(target) : null;
    Term idle = turn == null ? terms.no : turn.wasIdle(terms, frame, flow, target);
    World spinning = frame.world.when(idle);
    if (spinning != null && turn != null) {
      round.halt(
          Halt.Kind.SPINS,
          entry.thread,
          spinning.guard(),
          turn.reads(round.program, entry.thread),
          "");
    }
    World going = spinning == null ? frame.world : frame.world.when(terms.not(idle));
    if (going != null) {
      enqueue(target <= at ? nextTurns : waiting, frame.in(going), target);
    }
  }

  private void enqueue(Map<Integer, List<Frame>> queue, Frame frame, int target) {
    if (!frame.turns.isEmpty()) {
      Map<Integer, LoopTurn> turns = new HashMap<>(frame.turns);
      flow.loopsLeft(at, target).forEach(turns::remove);
      frame.turns = turns;
    }
    for (int local = 0; local < frame.locals(); local++) {
      frame.values[local] = flow.isLive(target, local) ? frame.values[local] : null;
    }
    queue.computeIfAbsent(target, first -> new ArrayList<>()).add(frame);
  }
}
