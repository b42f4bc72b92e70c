package dev.heddle.internal.solver.program;

import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import dev.heddle.internal.solver.term.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A test without loops, calls or objects. Each thread runs to its end, or to the first of its halts
 * whose guard holds. Every list is in an order that extends program order.
 */
public final class LiftedProgram {
  /**
   * A value that the test leaves open.
   *
   * @param guard whether it is taken
   * @param isNumbered whether a schedule counts it among the inputs, as it does not a choice
   */
  public record Input(
      LiftedThread thread, Term guard, Term value, Term min, Term max, boolean isNumbered) {}

  /**
   * An access that a real run may take as a step, whether or not it is an event.
   *
   * @param family the key of its field's locations, or a word for what it is otherwise
   * @param type the class of its object
   */
  public record Touch(
      LiftedThread thread,
      Term guard,
      String family,
      Class<?> type,
      long offset,
      boolean writes,
      @Nullable LiftedEvent event) {
    public Touch as(@Nullable LiftedEvent other) {
      return new Touch(thread, guard, family, type, offset, writes, other);
    }
  }

  /** A call of {@code Heddle.observe}: its text follows from the values of its terms. */
  public record Observation(Term guard, List<Term> terms, Function<Valuation, String> text) {}

  /** The family of any array's elements. */
  public static final String ELEMENTS = "elements";

  /** The family of monitors and locks. */
  public static final String LOCKS = "locks";

  public final Terms terms;
  public final List<LiftedThread> threads = new ArrayList<>();
  public final List<LiftedEvent> events = new ArrayList<>();
  public final List<Halt> halts = new ArrayList<>();
  public final List<Input> inputs = new ArrayList<>();
  public final List<Touch> touches = new ArrayList<>();
  public final List<Observation> observations = new ArrayList<>();

  /** The families that have a shared location. */
  public final Set<String> sharedFamilies = new TreeSet<>();

  /** What holds in every execution, beside the memory model. */
  public final List<Term> facts = new ArrayList<>();

  /** What a proof about it takes for granted, a sentence each. */
  public final Set<String> assumptions = new TreeSet<>();

  public LiftedProgram(Terms terms) {
    this.terms = terms;
  }

  public List<LiftedEvent> eventsOf(LiftedThread thread) {
    return events.stream().filter(event -> event.thread().equals(thread)).toList();
  }

  /** A copy with none of the events, nor the halts and touches that refer to them. */
  public LiftedProgram withoutEvents() {
    LiftedProgram copy = new LiftedProgram(terms);
    copy.threads.addAll(threads);
    copy.inputs.addAll(inputs);
    copy.observations.addAll(observations);
    copy.facts.addAll(facts);
    copy.assumptions.addAll(assumptions);
    copy.sharedFamilies.addAll(sharedFamilies);
    return copy;
  }

  /** Whether some thread comes to a halt of this kind. */
  public Term haltsAs(Halt.Kind kind) {
    Term any = terms.no;
    for (Halt halt : halts) {
      any = halt.kind() == kind ? terms.or(any, halt.guard()) : any;
    }
    return any;
  }
}
