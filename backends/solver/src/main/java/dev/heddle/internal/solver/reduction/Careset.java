package dev.heddle.internal.solver.reduction;

import dev.heddle.internal.solver.program.Halt;
import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.LiftedThread;
import dev.heddle.internal.solver.term.Term;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The control flow that a solver is to decide before any data, from the end backwards (Ganai,
 * <i>Propelling SAT and SAT-based BMC using Careset</i>).
 */
public final class Careset {
  private Careset() {}

  /** The guards of each thread's events. Any of a thread's last events may lead to a failure. */
  public static List<Term> of(LiftedProgram program) {
    Set<Term> guards = new LinkedHashSet<>();
    program.halts.stream()
        .filter(halt -> halt.kind() == Halt.Kind.FAILS)
        .forEach(halt -> guards.add(halt.guard()));
    for (LiftedThread thread : program.threads) {
      List<LiftedEvent> events = program.eventsOf(thread);
      BlockGraph graph = BlockGraph.of(events);
      for (BitSet level :
          backwards(graph, block -> graph.successors(block).isEmpty(), events.size())) {
        level.stream()
            .filter(block -> block > 0)
            .forEach(block -> guards.add(events.get(block - 1).guard()));
      }
    }
    return guards.stream().filter(guard -> !guard.isConstant()).toList();
  }

  /** For each depth from the last to 0, the blocks that lie on a way to an error at the last. */
  static List<BitSet> backwards(BlockGraph graph, IntPredicate isError, int depth) {
    List<BitSet> levels = graph.reachable(depth);
    Collections.reverse(levels);
    for (int distance = 0; distance < levels.size(); distance++) {
      BitSet nearer = distance == 0 ? null : levels.get(distance - 1);
      BitSet leading = new BitSet();
      levels.get(distance).stream()
          .filter(
              block ->
                  nearer == null
                      ? isError.test(block)
                      : graph.successors(block).stream().anyMatch(nearer::get))
          .forEach(leading::set);
      levels.set(distance, leading);
    }
    return levels;
  }
}
