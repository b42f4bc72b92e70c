package dev.heddle.internal.primitive.wait;

import dev.heddle.internal.caveat.Gaps;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.refinement.Refinement;
import dev.heddle.internal.refinement.Refinements;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.scheduler.step.Verb;
import dev.heddle.internal.state.PerThread;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Obstruction freedom, for a call that has to finish when it runs alone. Any other thread may stop
 * anywhere, so such a call must never have to wait. Its waits only try, which makes the search run
 * them at every point where they could begin.
 */
public final class Obstruction implements State {
  public static final String REASON =
      "cannot finish when it runs alone, as requireProgress demands.";

  private static final String LOOKED_FOR = "obstructions";
  private static final PerThread<Obstruction> KEY = PerThread.of(Obstruction::new);

  /** A delay was skipped in an execution that also used time, so none may be. */
  private static final Refinement DELAYS = new Refinement("delays in operations");

  private boolean forbidden;

  /** Only the main thread's are set, for the whole execution. */
  private boolean skipped;

  private boolean usedTime;

  /** Whether the exploration looks for obstructions. That changes steps, so a schedule says so. */
  public static boolean isLookedFor(Strand strand) {
    if (strand.settings.requireProgress() && !Refinements.of(strand).replays()) {
      Refinements.of(strand).add(LOOKED_FOR);
    }
    return Refinements.of(strand).has(LOOKED_FOR);
  }

  public static void forbid(Strand strand, boolean on) {
    strand.own(KEY).forbidden = on;
  }

  public static boolean isForbidden(Strand strand) {
    return strand.own(KEY).forbidden;
  }

  /** It does not return. The strand's operation is the one that it would wait in. */
  public static void report(Strand strand) {
    strand.op().block();
    strand.quit(new Ending(Ending.Kind.LIVELOCK, REASON, null));
  }

  /** A mere delay may as well take no time, unless some thread could tell. */
  static boolean skips(Strand strand, Verb verb, boolean interruptible, long timeout) {
    if ((verb != Verb.SLEEP && verb != Verb.PARK)
        || !interruptible
        || timeout == Waits.FOREVER
        || DELAYS.isMade(strand)) {
      return false;
    }
    Obstruction shared = Strands.of(strand).main().own(KEY);
    shared.skipped = true;
    shared.review(strand);
    return true;
  }

  /** The strand reads the clock, or waits for it outside a call. */
  static void noteUseOfTime(Strand strand) {
    if (strand.settings.requireProgress()) {
      Obstruction shared = Strands.of(strand).main().own(KEY);
      shared.usedTime = true;
      shared.review(strand);
    }
  }

  /**
   * Tries the strand's operation, and returns whether it could go on. If not, it is still to be
   * taken.
   */
  static boolean tryAlone(Strand strand, Verb verb, @Nullable Cell subject, boolean timed) {
    strand.op().drain().unblock();
    strand.step(verb, subject);
    strand.op().block();
    if (strand.isReady()) {
      return true;
    } else if (!timed) {
      report(strand);
    }
    Gaps.of(strand)
        .add(
            "An operation waits with a timeout or for the clock, and whether it would finish when it runs alone was not judged.");
    return false;
  }

  @Override
  public void reset() {
    forbidden = skipped = usedTime = false;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.value(forbidden).history(skipped).history(usedTime);
  }

  private void review(Strand strand) {
    if (skipped && usedTime && !Refinements.of(strand).replays()) {
      DELAYS.insist(strand);
    }
  }
}
