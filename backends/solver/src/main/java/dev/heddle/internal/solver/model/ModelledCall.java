package dev.heddle.internal.solver.model;

import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.state.Exits;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import java.lang.invoke.MethodType;

/**
 * A call of a modelled method.
 *
 * @param type the types of the arguments after the receiver, and of the result, as the caller has
 *     them
 * @param arguments with the receiver first, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ModelledCall(
    World world, Routine routine, MethodType type, Term[] arguments, Exits exits) {
  Term argument(int index) {
    return arguments[index];
  }

  String name() {
    return routine.node.name;
  }

  Refusal refusal() {
    return new Refusal("a call of " + routine);
  }

  /** Of an argument that has to be known. */
  long constant(int index) {
    if (!arguments[index].isConstant()) {
      throw new Refusal(
          "a call of " + routine + " with an argument that is not known before the test runs");
    }
    return arguments[index].value();
  }
}
