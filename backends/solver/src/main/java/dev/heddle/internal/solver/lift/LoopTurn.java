package dev.heddle.internal.solver.lift;

import dev.heddle.internal.solver.code.ControlFlow;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One turn of a loop: what its path was like at the head, and how many turns before it were in
 * doubt.
 */
final class LoopTurn {
  /** A loop with a known end is unrolled this many times as far, if it may also end sooner. */
  static final int FURTHER = 16;

  /**
   * The turns so far that were not certain to happen: each counts 1, or {@link #FURTHER} if no end
   * was in sight.
   */
  private final int doubts;

  private final Term guard;
  private final Term version;
  private final @Nullable Term[] locals;
  private final int firstEvent;

  /** Whether a test for leaving the loop had a known answer. */
  boolean counted;

  LoopTurn(Frame frame, @Nullable LoopTurn last, int firstEvent) {
    this.guard = frame.world.guard();
    this.version = frame.world.version();
    this.locals = frame.hasOperands() ? new Term[0] : Arrays.copyOf(frame.values, frame.locals());
    this.firstEvent = firstEvent;
    this.doubts =
        last == null
            ? 0
            : last.doubts + (last.guard.equals(guard) ? 0 : last.counted ? 1 : FURTHER);
  }

  private LoopTurn(LoopTurn model) {
    doubts = model.doubts;
    guard = model.guard;
    version = model.version;
    locals = new Term[0];
    firstEvent = model.firstEvent;
  }

  /** For paths that meet. If they come from different turns, neither's head tells of both. */
  static LoopTurn or(LoopTurn one, LoopTurn other) {
    return one.equals(other) ? one : new LoopTurn(one.doubts > other.doubts ? one : other);
  }

  boolean isPast(int unroll) {
    return doubts > (long) FURTHER * unroll;
  }

  /**
   * Whether the path is back at the head as it was, with no effect. Such a turn can be cut out of
   * any execution, and the next take its place.
   */
  Term wasIdle(Terms terms, Frame frame, ControlFlow flow, int head) {
    Term idle =
        locals.length < frame.locals() ? terms.no : terms.equal(version, frame.world.version());
    for (int i = 0; i < locals.length && !idle.isFalse(); i++) {
      Term before = locals[i];
      Term now = frame.values[i];
      if (flow.isLive(head, i)) {
        idle =
            before == null || now == null || before.width != now.width
                ? terms.no
                : terms.and(idle, terms.equal(before, now));
      }
    }
    return frame.hasOperands() ? terms.no : idle;
  }

  List<LiftedEvent> reads(LiftedProgram program, LiftedThread thread) {
    return program.events.subList(firstEvent, program.events.size()).stream()
        .filter(event -> event.read() != null && event.thread().equals(thread))
        .toList();
  }
}
