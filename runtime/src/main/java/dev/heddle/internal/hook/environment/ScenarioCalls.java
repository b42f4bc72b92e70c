package dev.heddle.internal.hook.environment;

import dev.heddle.internal.caveat.LineageUse;
import dev.heddle.internal.hook.region.RegionHooks;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.primitive.environment.Inputs;
import dev.heddle.internal.primitive.environment.Observations;
import dev.heddle.internal.primitive.environment.ProgramChoices;
import dev.heddle.internal.primitive.wait.Premises;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.Lasting;
import org.jspecify.annotations.Nullable;

/** What a scenario asks of Heddle. */
public final class ScenarioCalls {
  /** Set once the agent is in place, before which the runtime's classes cannot even be loaded. */
  @Lasting private static volatile boolean usable;

  private ScenarioCalls() {}

  public static void enable() {
    usable = true;
  }

  /** Outside an exploration this does nothing, so that the test can also run plainly. */
  public static void observe(@Nullable Object value) {
    try (Strand strand = usable ? Strand.enter() : null) {
      if (strand != null) {
        LineageUse.of(strand).setObserving(true);
        Observations.of(strand).add(String.valueOf(value));
        LineageUse.of(strand).setObserving(false);
      }
    }
  }

  /** Whether the caller is explored code. */
  public static boolean isExplored() {
    return usable && RegionHooks.isExplored();
  }

  /** Outside an exploration this gives 0. */
  public static int choose(int alternatives) {
    try (Strand strand = usable ? Strand.enter() : null) {
      return strand == null ? 0 : ProgramChoices.of(strand).choose(strand, alternatives, false);
    }
  }

  /** Outside an exploration this does nothing. */
  public static void progress() {
    try (Strand strand = usable ? Strand.enter() : null) {
      if (strand != null) {
        Activity.of(strand).noteProgress();
        Premises.of(strand).noteSuccess();
      }
    }
  }

  /** Outside an exploration this gives the value that is nearest to 0. */
  public static long input(long min, long max) {
    try (Strand strand = usable ? Strand.enter() : null) {
      return strand == null ? Math.max(min, Math.min(0, max)) : Inputs.take(strand, min, max);
    }
  }

  /** It does not return. */
  public static void dropExecution() {
    try (Strand strand = usable ? Strand.enter() : null) {
      if (strand == null) {
        throw new IllegalStateException(
            "Heddle.assume was given false, and outside an exploration there is no other execution to try.");
      }
      Premises.of(strand).fail(strand);
    }
  }
}
