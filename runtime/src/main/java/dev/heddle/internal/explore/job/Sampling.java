package dev.heddle.internal.explore.job;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.scheduler.Observer;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.search.SystematicSearch;
import dev.heddle.internal.search.sampling.Estimator;
import dev.heddle.internal.search.sampling.SampleRange;
import dev.heddle.internal.search.sampling.Sampler;
import org.jspecify.annotations.Nullable;

/** The random executions of a search: when one is due, and of which kind. */
public final class Sampling {
  private static final int RUNS_BEFORE_SAMPLING = 32;

  /**
   * A search whose executions have so many steps, or all take so long, is sampled from the start.
   */
  private static final int LONG_EXECUTION = 1_000;

  private static final long SLOW_EXECUTION_NANOS = 50_000_000;

  /** So many then alternate with its own executions. */
  private static final int PROMPT_SAMPLES = 4;

  private static final int EARLY_SAMPLES = 1_000;
  private static final int RUNS_PER_EARLY_SAMPLE = 4;

  /** Later, samples go on at one of two rates, by whether the search looks like ending. */
  private static final int RUNS_PER_LATE_SAMPLE = 64;

  private static final int TIME_PER_EARLY_SAMPLE = 5;
  private static final double HOPELESS = 5e6;
  private static final int SAMPLES_PER_ESTIMATE = 4;

  private final Runner runner;
  private final Tally tally;
  private final Settings settings;
  private final SampleRange range;
  private Sampler sampler;
  private Estimator estimator;

  /** Where samples are all there is: the number of the one that the sampler would give next. */
  private long position;

  private int runsSinceSample;
  private int length;
  private int runs;
  private long fastestNanos = Long.MAX_VALUE;
  private long searchedNanos;
  private long sampledNanos;

  public Sampling(Runner runner, Tally tally) {
    this.runner = runner;
    this.tally = tally;
    this.settings = runner.settings;
    this.range = new SampleRange(tally.sampled, settings.maxExecutions());
    this.position = tally.sampled;
    this.sampler = new Sampler(runner.machine(), settings.seed() + tally.sampled);
    this.estimator = new Estimator(runner.machine(), settings.seed() + tally.sampled);
  }

  /** The samples to be run, where they are all there is. Its owner counts each. */
  public SampleRange range() {
    return range;
  }

  public boolean isAllThereIs() {
    return settings.strategy() == Settings.Strategy.SAMPLE;
  }

  boolean hasSteadyEstimate() {
    return estimator.isSteady();
  }

  /** Counts the systematic execution that just ended. */
  public void searched(long nanos, boolean whole) {
    searchedNanos += nanos;
    fastestNanos = Math.min(fastestNanos, nanos);
    runs++;
    runsSinceSample++;
    length = whole ? runner.machine().trace().length() : length;
  }

  public boolean isDue(SystematicSearch search) {
    if (settings.strategy() != Settings.Strategy.BOTH) {
      return isAllThereIs();
    }
    boolean often = tally.sampled < EARLY_SAMPLES || tally.estimate > HOPELESS;
    if (search.mayBeEndless()) {
      return false;
    } else if (tally.executions + tally.abandoned < RUNS_BEFORE_SAMPLING) {
      return isSlow()
          && runsSinceSample >= (tally.sampled < PROMPT_SAMPLES ? 1 : RUNS_PER_EARLY_SAMPLE);
    }
    // An execution that is merged may take far more time than a sample, or far less.
    return search.states() > 0
        ? runsSinceSample > 0
            && sampledNanos * (often ? TIME_PER_EARLY_SAMPLE : RUNS_PER_LATE_SAMPLE) < searchedNanos
        : runsSinceSample >= (often ? RUNS_PER_EARLY_SAMPLE : RUNS_PER_LATE_SAMPLE);
  }

  public Ending run(@Nullable Observer observer) {
    long start = System.nanoTime();
    Ending ending = isAllThereIs() ? runNextOfRange(observer) : runOne(tally.sampled, observer);
    sampledNanos += System.nanoTime() - start;
    return ending;
  }

  /** The first execution is slow in any case, since it loads classes. */
  private boolean isSlow() {
    return length >= LONG_EXECUTION || (runs > 1 && fastestNanos >= SLOW_EXECUTION_NANOS);
  }

  /** A sample depends on those before it in its block, so a JVM that lacks them runs them first. */
  private Ending runNextOfRange(@Nullable Observer observer) {
    if (position != range.next() || range.next() == range.blockStart()) {
      sampler = new Sampler(runner.machine(), settings.seed() + range.blockStart());
      estimator = new Estimator(runner.machine(), settings.seed() + range.blockStart());
      length = 0;
      for (position = range.blockStart(); position < range.next(); position++) {
        Ending earlier = runOne(position, null);
        if (!earlier.kind().isQuiet()) {
          return earlier;
        }
        runner.races().forget();
      }
    }
    return runOne(position++, observer);
  }

  private Ending runOne(long number, @Nullable Observer observer) {
    runsSinceSample = 0;
    if (number % SAMPLES_PER_ESTIMATE != SAMPLES_PER_ESTIMATE - 1 || settings.usesGraphs()) {
      sampler.expect(length);
      sampler.begin();
      Ending ending = runner.run(sampler, observer);
      length = runner.machine().trace().length();
      return ending;
    }
    estimator.begin();
    Ending ending = runner.run(estimator, observer);
    if (ending.kind() == Ending.Kind.COMPLETE) {
      estimator.advance(runner::isOutOfTime);
      tally.estimate = estimator.classes();
    }
    return ending;
  }
}
