package dev.heddle.internal.solver.lift;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.solver.code.Library;
import dev.heddle.internal.solver.program.LiftedProgram;
import dev.heddle.internal.solver.state.LiftingRound;
import dev.heddle.internal.solver.state.Sharing;
import dev.heddle.internal.solver.state.Things;
import dev.heddle.internal.solver.term.GivenUp;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lifts a test in rounds, until one has taken for granted only what it also found. */
public final class Lifter {
  private static final int MOST_ROUNDS = 100;

  /**
   * A call that the test's thread makes.
   *
   * @param arguments with the receiver first, if there is one; primitives are boxed
   */
  public record Start(Method method, List<@Nullable Object> arguments) {}

  private Lifter() {}

  /** Older objects are read from the heap as it is now. */
  public static LiftedProgram lift(
      List<Start> starts, Settings settings, BooleanSupplier outOfTime) {
    Things things = new Things();
    Sharing sharing = new Sharing();
    Library library = new Library(Policy.load().under(settings));
    for (int rounds = 0; rounds < MOST_ROUNDS; rounds++) {
      LiftingRound round = new LiftingRound(things, sharing, library, settings, outOfTime);
      new Inliner(round, settings.unroll()).liftTest(starts);
      if (!sharing.learn() && !round.wasDisturbed()) {
        Class<?> early = things.firstInitialised();
        if (early != null) {
          round.program.assumptions.add(
              "Class initialisers, such as that of "
                  + early.getName()
                  + ", do the same whenever they run, since the solver ran them before the test.");
        }
        return round.program;
      }
    }
    throw new GivenUp(
        "The test cannot be lifted, since the objects that its threads share keep growing.");
  }
}
