package dev.heddle.internal.solver.model;

import dev.heddle.internal.scheduler.step.Frames;
import dev.heddle.internal.solver.code.Refusal;
import dev.heddle.internal.solver.code.Routine;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.World;
import dev.heddle.internal.solver.term.Term;
import dev.heddle.internal.solver.term.Terms;
import java.util.List;

/** The JDK's exceptions. They keep nothing here, so only what they would run or throw matters. */
final class Throwables {
  private static final List<String> WORDING =
      List.of("toString", "getMessage", "getLocalizedMessage");

  private final LiftingRound round;
  private final Texts texts;

  Throwables(LiftingRound round, Texts texts) {
    this.round = round;
    this.texts = texts;
  }

  void construct(ModelledCall call) {
    boolean hasOnlyACause =
        call.type().parameterCount() == 1
            && Throwable.class.isAssignableFrom(call.type().parameterType(0));
    if (overrides(call.argument(0), "fillInStackTrace", "()Ljava/lang/Throwable;")
        || (hasOnlyACause
            && WORDING.stream()
                .anyMatch(name -> overrides(call.argument(1), name, "()Ljava/lang/String;")))) {
      throw new Refusal("an exception whose constructor calls a method of the program's");
    }
    texts.ignore(call);
  }

  void suppress(ModelledCall call) {
    Terms terms = round.terms;
    World other =
        call.exits()
            .require(
                call.world(),
                terms.not(terms.equal(call.argument(0), call.argument(1))),
                IllegalArgumentException.class);
    World valid =
        other == null
            ? null
            : call.exits()
                .require(
                    other, terms.not(terms.equal(call.argument(1), 0)), NullPointerException.class);
    if (valid != null) {
      call.exits().give(valid, null);
    }
  }

  private boolean overrides(Term exception, String name, String descriptor) {
    Routine method = round.library.resolve(Throwable.class, name, descriptor);
    return !round
        .isAny(exception, thing -> !Frames.isJdk(round.library.select(thing.type, method).owner))
        .isFalse();
  }
}
