package dev.heddle.internal.solver.formula;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.reduction.BlockGraph;
import dev.heddle.internal.solver.reduction.StepOrder;
import dev.heddle.internal.solver.reduction.Technique;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The order of a program's events as a {@link StepOrder}. Each thread is unrolled by its own depth.
 */
final class Steps {
  final List<Term> facts = new ArrayList<>();

  private final Terms terms;
  private final List<LiftedEvent> events;

  /**
   * By event: whether it is its thread's step with each number, and whether it is each step of all.
   */
  private final Term[][] atDepth;

  private final Term[][] atStep;

  Steps(LiftedProgram program) {
    terms = program.terms;
    events = program.events;
    atDepth = new Term[events.size()][];
    StepOrder order =
        new StepOrder(
            terms,
            program.threads.stream()
                .mapToInt(thread -> unroll(program.eventsOf(thread)))
                .toArray());
    atStep = new Term[events.size()][order.steps()];
    for (LiftedEvent event : events) {
      Term[] depths = atDepth[event.index()];
      Arrays.setAll(
          atStep[event.index()],
          step ->
              any(
                  depths.length,
                  own -> terms.and(depths[own], order.runs(step, event.thread().number, own))));
    }
    for (LiftedEvent cause : events) {
      events.stream()
          .filter(event -> causes(cause, event))
          .forEach(
              event ->
                  facts.add(
                      terms.implies(
                          terms.and(cause.guard(), event.guard()), isBefore(cause, event))));
    }
    if (Technique.PEEPHOLE.isOn()) {
      order.keepToPeephole(this::dependsOnTheNext);
    }
    facts.addAll(order.facts);
  }

  Term isBefore(LiftedEvent one, LiftedEvent other) {
    Term done = terms.no;
    Term before = terms.no;
    for (int step = 0; step < atStep[one.index()].length; step++) {
      before = terms.or(before, terms.and(done, atStep[other.index()][step]));
      done = terms.or(done, atStep[one.index()][step]);
    }
    return before;
  }

  /** Returns how many steps the thread has. Those after its last event do nothing. */
  private int unroll(List<LiftedEvent> own) {
    BlockGraph graph =
        Technique.PATH_BALANCING.isOn() ? BlockGraph.of(own).balanced() : BlockGraph.of(own);
    List<BitSet> reachable = graph.reachable(own.size());
    boolean prunes = Technique.REACHABLE_BLOCKS.isOn();
    Term[] at = new Term[graph.size()];
    Arrays.setAll(at, block -> block == 0 ? terms.yes : terms.no);
    own.forEach(event -> atDepth[event.index()] = new Term[reachable.size() - 1]);
    for (int depth = 1; depth < reachable.size(); depth++) {
      Term[] next = follow(graph, own, at);
      for (int block = 0; block < at.length; block++) {
        at[block] = prunes && !reachable.get(depth).get(block) ? terms.no : named(next[block]);
      }
      for (int i = 0; i < own.size(); i++) {
        atDepth[own.get(i).index()][depth - 1] = at[i + 1];
      }
    }
    return reachable.size() - 1;
  }

  /** A thread goes on to the first of the possible events that happens. */
  private Term[] follow(BlockGraph graph, List<LiftedEvent> own, Term[] at) {
    Term[] next = new Term[at.length];
    Arrays.fill(next, terms.no);
    for (int block = 0; block < at.length; block++) {
      Term staying = at[block];
      for (int successor : graph.successors(block)) {
        Term happens = own.get(graph.target(successor) - 1).guard();
        next[successor] = terms.or(next[successor], terms.and(staying, happens));
        staying = terms.and(staying, terms.not(happens));
      }
    }
    return next;
  }

  private Term dependsOnTheNext(int step) {
    return any(
        events.size(),
        first ->
            terms.and(
                atStep[first][step],
                any(
                    events.size(),
                    second ->
                        dependsOn(events.get(first), events.get(second))
                            ? atStep[second][step + 1]
                            : terms.no)));
  }

  private Term named(Term value) {
    Term variable = terms.variable(Term.TRUTH, null);
    facts.add(terms.choose(variable, value, terms.not(value)));
    return variable;
  }

  private Term any(int count, IntFunction<Term> term) {
    return IntStream.range(0, count).mapToObj(term).reduce(terms.no, terms::or);
  }

  private static boolean dependsOn(LiftedEvent first, LiftedEvent second) {
    return !first.thread().equals(second.thread())
        && (first.conflictsWith(second) || causes(first, second));
  }

  /** A start comes before its thread, and an end before its join. */
  private static boolean causes(LiftedEvent cause, LiftedEvent event) {
    return (event.source() != null && event.source().index() == cause.index())
        || (cause.location() == null
            && event.predecessors().contains(LiftedEvent.NONE)
            && cause.thread().equals(event.thread().parent)
            && cause.precedesInProgram(event));
  }
}
