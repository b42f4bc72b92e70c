package dev.heddle.internal.hook;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets a weak compare-and-set of the program's fail for no reason. It then still runs, but with the
 * value that it expects in place of the new one, and its result is thrown away.
 */
public final class WeakCompareHooks {
  /** Names the allowance in traces. */
  private static final class SpuriousFailures {}

  private WeakCompareHooks() {}

  public static void comparesWeakly() {
    try (Strand strand = Strand.enter()) {
      if (strand != null) {
        strand.failsSpuriously =
            strand.execution.settings.spuriousFailures() > 0 && isFailing(strand);
      }
    }
  }

  public static int pickInt(int update, int expected) {
    return fails() ? expected : update;
  }

  public static long pickLong(long update, long expected) {
    return fails() ? expected : update;
  }

  public static float pickFloat(float update, float expected) {
    return fails() ? expected : update;
  }

  public static double pickDouble(double update, double expected) {
    return fails() ? expected : update;
  }

  public static @Nullable Object pickObject(@Nullable Object update, @Nullable Object expected) {
    return fails() ? expected : update;
  }

  public static boolean pickResult(boolean succeeded) {
    if (!fails()) {
      return succeeded;
    }
    Objects.requireNonNull(Strand.current()).failsSpuriously = false;
    return false;
  }

  private static boolean fails() {
    Strand strand = Strand.current();
    return strand != null && strand.mode == Strand.EXPLORED && strand.failsSpuriously;
  }

  /** All threads draw on one allowance. */
  private static boolean isFailing(Strand strand) {
    Execution execution = strand.execution;
    int allowed = execution.settings.spuriousFailures();
    if (strand.spuriousFailures >= allowed) {
      return false;
    }
    Cell used = execution.heap.modelCell(execution.heap.track(SpuriousFailures.class), 0);
    strand.newOp().choose(2);
    if (execution.step(strand, Verb.CHOOSE, used) == 0) {
      return false;
    }
    strand.newOp().drain().writeIf(execution.location(used), 0, allowed - 1L);
    execution.step(strand, Verb.UPDATE, used);
    boolean fails = used.modelValue < allowed;
    used.modelValue += fails ? 1 : 0;
    strand.spuriousFailures = (int) used.modelValue;
    return fails;
  }
}
