package dev.heddle.internal.explore;

import dev.heddle.internal.report.Diagnosis;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.search.LooseScript;
import dev.heddle.internal.search.Script;
import dev.heddle.internal.search.Swaps;
import dev.heddle.internal.search.Swaps.Swap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds two steps whose order decides a failure, by turning races round until a run passes. */
final class Turning {
  private static final int MAX_LENGTH = 1_000;
  private static final int TRIES = 24;

  private Turning() {}

  static @Nullable Swap find(Runner runner, long[] failing) {
    if (failing.length > MAX_LENGTH
        || runner.execution.outOfTime
        || !runner.attempt(new Script(runner.execution.machine, failing)).isFailure()) {
      return null;
    }
    List<Swap> swaps = Swaps.of(runner.execution.machine);
    int last = Math.max(0, swaps.size() - TRIES);
    for (int i = swaps.size() - 1; i >= last && !runner.execution.outOfTime; i--) {
      LooseScript turned = new LooseScript(runner.execution.machine, swaps.get(i).actions());
      if (runner.attempt(turned).kind() == Ending.Kind.COMPLETE) {
        return swaps.get(i);
      }
    }
    return null;
  }

  static List<Diagnosis.Mark> marks(@Nullable Swap swap, Recorder recorder) {
    if (swap == null || swap.first() >= recorder.entries().size()) {
      return List.of();
    }
    int first = recorder.stepNumber(swap.first());
    if (swap.second() >= recorder.entries().size()) {
      return List.of(new Diagnosis.Mark(first, "passes if a waiting thread gets there first"));
    }
    int second = recorder.stepNumber(swap.second());
    return List.of(
        new Diagnosis.Mark(first, "passes if after step " + second),
        new Diagnosis.Mark(second, "passes if before step " + first));
  }
}
