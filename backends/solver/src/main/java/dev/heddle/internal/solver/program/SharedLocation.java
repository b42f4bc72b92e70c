package dev.heddle.internal.solver.program;

import dev.heddle.internal.solver.term.Term;
import java.util.ArrayList;
import java.util.List;

/** A variable that threads access without the order of starts and joins. */
public final class SharedLocation {
  public final List<LiftedEvent> events = new ArrayList<>();

  /** What it holds when the first thread starts. */
  public final Term initial;

  public SharedLocation(Term initial) {
    this.initial = initial;
  }
}
