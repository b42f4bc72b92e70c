package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;

/** The lifter, for a model that calls other methods. Arguments start with the receiver. */
public interface Dispatcher {
  void call(World world, Routine routine, Term[] arguments, Exits exits);

  /** The class whose code is being lifted. */
  Class<?> caller();

  void callVirtual(World world, Routine named, Term[] arguments, Exits exits);
}
