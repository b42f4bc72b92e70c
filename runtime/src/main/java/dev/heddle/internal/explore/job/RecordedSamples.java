package dev.heddle.internal.explore.job;

import dev.heddle.internal.diagnosis.Explainer;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.diagnosis.recording.Recorders;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.scheduler.step.Ending;

/**
 * All that can be done for a program that does not repeat, and so cannot be searched. Each sample
 * is recorded as it runs, since a failure may not show a second time.
 */
final class RecordedSamples {
  private static final int MOST = 1_000;

  private RecordedSamples() {}

  static void run(Runner runner, Tally tally, Explainer explainer, Sampling sampling) {
    Recorders recorders = new Recorders(runner);
    long samples = Math.min(MOST, runner.settings.maxExecutions());
    for (int i = 0; i < samples && tally.failure == null && !runner.isOutOfTime(); i++) {
      Recorder recorder = recorders.next();
      Ending ending = sampling.run(recorder);
      if (ending.kind() == Ending.Kind.GAP) {
        tally.gaps.add(ending.reason());
        return;
      } else if (ending.isFailure() || ending.kind() == Ending.Kind.COMPLETE) {
        tally.sampled++;
        sampling.range().advance();
        tally.observe(runner.outcomes());
        explainer.report(ending, recorder);
      }
    }
  }
}
