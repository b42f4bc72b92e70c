package dev.heddle.internal.solver.reduction;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.program.SharedLocation;
import dev.heddle.internal.solver.term.Interval;
import dev.heddle.internal.solver.term.Operator;
import dev.heddle.internal.solver.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Bounds what each read can see, so that its variable needs fewer bits. No model lets a value come
 * from its own read's future. So this follows each value back through writes and reads, and goes
 * further back in a thread each time that it comes to it.
 */
public final class Narrowing {
  /** Past these, a term may be anything. */
  private static final int MOST_QUESTIONS = 30_000;

  private static final int DEEPEST = 400;

  /** For each thread, the index of the first event that comes too late for the term. */
  private record Question(Term term, List<Integer> horizon) {}

  private final Map<Term, LiftedEvent> readers = new HashMap<>();
  private final Map<Term, Interval> inputs = new HashMap<>();
  private final Map<Question, Interval> answers = new HashMap<>();

  private Narrowing() {}

  /** By the variables of reads that may have many values. */
  public static Map<Term, Interval> of(LiftedProgram program) {
    Narrowing narrowing = new Narrowing();
    for (LiftedProgram.Input input : program.inputs) {
      if (input.min().isConstant() && input.max().isConstant()) {
        narrowing.inputs.put(input.value(), new Interval(input.min().value(), input.max().value()));
      }
    }
    for (LiftedEvent event : program.events) {
      if (event.ownsItsValue() && Objects.requireNonNull(event.read()).values() == null) {
        narrowing.readers.put(event.read(), event);
      }
    }
    List<Integer> open = Collections.nCopies(program.threads.size(), Integer.MAX_VALUE);
    Map<Term, Interval> bounds = new HashMap<>();
    narrowing
        .readers
        .keySet()
        .forEach(variable -> bounds.put(variable, narrowing.bound(variable, open, 0)));
    return bounds;
  }

  private Interval bound(Term term, List<Integer> horizon, int depth) {
    if (term.values() != null || depth > DEEPEST) {
      return Interval.of(term);
    }
    Question question = new Question(term, horizon);
    Interval answer = answers.get(question);
    if (answer == null && answers.size() < MOST_QUESTIONS) {
      answer = work(term, horizon, depth + 1);
      answers.put(question, answer);
    }
    return answer == null ? Interval.of(term) : answer;
  }

  private Interval work(Term term, List<Integer> horizon, int depth) {
    LiftedEvent read = readers.get(term);
    if (read != null) {
      return seenBy(read, horizon, depth);
    } else if (term.operator == Operator.VARIABLE) {
      return inputs.getOrDefault(term, Interval.of(term));
    } else if (term.operator == Operator.IF) {
      return bound(term.operand(1), horizon, depth).or(bound(term.operand(2), horizon, depth));
    }
    return bound(term.operand(0), horizon, depth)
        .apply(term.operator, bound(term.operand(term.operands() - 1), horizon, depth), term.width);
  }

  private Interval seenBy(LiftedEvent read, List<Integer> horizon, int depth) {
    SharedLocation location = Objects.requireNonNull(read.location());
    Interval seen = bound(location.initial, horizon, depth);
    List<Integer> earlier = new ArrayList<>(horizon);
    boolean inTime = earlier.set(read.thread().number, read.index()) > read.index();
    for (LiftedEvent write : location.events) {
      if (inTime
          && write.written() != null
          && write.index() < earlier.get(write.thread().number)
          && !read.surelyPrecedes(write)) {
        seen = seen.or(bound(write.written(), earlier, depth));
      }
    }
    return seen;
  }
}
