package dev.heddle.internal.solver.program;

import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Valuation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Runs a lifted program in the order of its events: each thread as far as it can go, when it is
 * started.
 */
public final class Interpreter {
  private final Map<Term, LiftedEvent> readers = new HashMap<>();
  private final Set<Term> inputs = new HashSet<>();
  private final ToLongFunction<Term> given;
  private final Valuation values;

  private Interpreter(LiftedProgram program, ToLongFunction<Term> given) {
    this.given = given;
    this.values = new Valuation(program.terms, this::valueOf);
    program.inputs.forEach(input -> inputs.add(input.value()));
    for (LiftedEvent event : program.events) {
      if (event.ownsItsValue()) {
        readers.put(event.read(), event);
      }
    }
  }

  /** The function gives each input its value. */
  public static Valuation run(LiftedProgram program, ToLongFunction<Term> inputs) {
    return new Interpreter(program, inputs).values;
  }

  private long valueOf(Term variable) {
    LiftedEvent read = readers.get(variable);
    if (inputs.contains(variable) || read == null) {
      return inputs.contains(variable) ? given.applyAsLong(variable) : 0;
    }
    SharedLocation location = Objects.requireNonNull(read.location());
    long value = values.of(location.initial);
    for (LiftedEvent write : location.events) {
      if (write.index() < read.index()
          && write.written() != null
          && values.holds(write.guard())
          && values.holds(write.writes())) {
        value = values.of(write.written());
      }
    }
    return value;
  }
}
