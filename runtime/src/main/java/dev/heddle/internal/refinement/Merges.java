package dev.heddle.internal.refinement;

import dev.heddle.internal.scheduler.MergeRules;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.CallFamily;
import dev.heddle.internal.state.Lasting;
import java.util.function.BooleanSupplier;

/**
 * The refinements of a search that merges states. A schedule keeps them, since they change steps.
 */
@Lasting
public final class Merges implements MergeRules {
  public static final Refinement ON = new Refinement("merging");

  /** Idle loops go round, so that their cycles are among the states. */
  public static final Refinement LOOPS_RUN = new Refinement("running loops");

  /** Threads see so many of a loop's idle turns that running it may well be cheaper. */
  public static final Refinement LONG_LOOPS = new Refinement("long loops");

  /** The test is judged by the order of its steps, which no state shows. So none may be merged. */
  public static final Refinement HISTORIES = new Refinement("histories");

  private static final String DIVIDED = "real steps";

  private final Refinements refinements;
  private final BooleanSupplier seesWaiters;

  /** The test says whether a thread in a call could be seen waiting, or stop waiting unasked. */
  public Merges(Refinements refinements, BooleanSupplier seesWaiters) {
    this.refinements = refinements;
    this.seesWaiters = seesWaiters;
  }

  /** Returns only in a search that does not merge. Any other starts again as one. */
  public static void refuse(Strand strand) {
    if (ON.isMade(strand) || LOOPS_RUN.isMade(strand)) {
      Refinements.of(strand).add(HISTORIES.key());
      Restart.now(strand);
    }
  }

  public static void divide(Refinements refinements, CallFamily family) {
    refinements.add(DIVIDED);
    refinements.add(DIVIDED + " of " + family);
  }

  @Override
  public boolean merges() {
    return refinements.has(ON.key());
  }

  @Override
  public int indivisibleFamilies() {
    int families = seesWaiters.getAsBoolean() ? 0 : -1;
    if (refinements.has(DIVIDED)) {
      for (CallFamily family : CallFamily.values()) {
        families &= refinements.has(DIVIDED + " of " + family) ? ~(1 << family.number()) : -1;
      }
    }
    return families;
  }
}
