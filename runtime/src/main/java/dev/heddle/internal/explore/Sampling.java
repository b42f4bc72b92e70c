package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Observer;
import dev.heddle.internal.search.Estimator;
import dev.heddle.internal.search.Sampler;
import org.jspecify.annotations.Nullable;

/** The random executions of a search: when one is due, and of which kind. */
final class Sampling {
  private static final int RUNS_BEFORE_SAMPLING = 32;
  private static final int EARLY_SAMPLES = 1_000;
  private static final int RUNS_PER_EARLY_SAMPLE = 4;

  /** Later, samples go on at one of two rates, by whether the search looks like ending. */
  private static final int RUNS_PER_LATE_SAMPLE = 64;

  private static final double HOPELESS = 5e6;
  private static final int SAMPLES_PER_PROBE = 4;

  private final Runner runner;
  private final Tally tally;
  private final Settings settings;
  private final Sampler sampler;
  private final Estimator estimator;
  private int runsSinceSample;
  private int length;

  Sampling(Runner runner, Tally tally) {
    this.runner = runner;
    this.tally = tally;
    this.settings = runner.execution.settings;
    this.sampler = new Sampler(runner.execution.machine, settings.seed() + tally.sampled);
    this.estimator = new Estimator(runner.execution.machine, settings.seed() + tally.sampled);
  }

  boolean isAllThereIs() {
    return settings.strategy() == Settings.Strategy.SAMPLE;
  }

  /** Counts the systematic execution that just ended. */
  void searched() {
    runsSinceSample++;
    length = runner.execution.machine.trace().length();
  }

  boolean isDue() {
    if (settings.strategy() != Settings.Strategy.BOTH) {
      return isAllThereIs();
    }
    boolean often = tally.sampled < EARLY_SAMPLES || tally.estimate > HOPELESS;
    return tally.executions + tally.abandoned >= RUNS_BEFORE_SAMPLING
        && runsSinceSample >= (often ? RUNS_PER_EARLY_SAMPLE : RUNS_PER_LATE_SAMPLE);
  }

  Ending run(@Nullable Observer observer) {
    runsSinceSample = 0;
    if (tally.sampled % SAMPLES_PER_PROBE != SAMPLES_PER_PROBE - 1 || settings.usesGraphs()) {
      sampler.begin(length);
      Ending ending = runner.run(sampler, observer);
      length = runner.execution.machine.trace().length();
      return ending;
    }
    estimator.begin();
    Ending ending = runner.run(estimator, observer);
    if (ending.kind() == Ending.Kind.COMPLETE) {
      estimator.finish();
      tally.estimate = estimator.classes();
    }
    return ending;
  }
}
