package dev.heddle.internal.solver.formula;

import dev.heddle.internal.solver.program.LiftedEvent;
import dev.heddle.internal.solver.term.Term;

/** How the accesses to each location relate, in whichever encoding. */
public interface Communication {
  /** Whether the read, if it happens, takes the write. */
  Term takes(LiftedEvent read, LiftedEvent write);

  /** If both happen: whether both write, and the first is the older. */
  Term isOlder(LiftedEvent write, LiftedEvent other);

  /** If both happen: whether the write is newer than the one that the read takes. */
  Term misses(LiftedEvent read, LiftedEvent write);
}
