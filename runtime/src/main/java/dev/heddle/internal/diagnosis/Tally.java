package dev.heddle.internal.diagnosis;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.report.result.Result;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a job has found so far. */
public final class Tally {
  public final Set<String> gaps = new LinkedHashSet<>();

  public final Set<String> warnings = new LinkedHashSet<>();

  public final Set<String> assumptions = new LinkedHashSet<>();

  /** By the pair of source lines. */
  public final Map<String, Race> races = new LinkedHashMap<>();

  public long executions;
  public long abandoned;
  public long sampled;

  /** That a merging search has finished. */
  public long states;

  /** That workers have finished. Some are the same states again. */
  public long statesElsewhere;

  /** Of the number of classes; 0 if there is none yet. */
  public double estimate;

  public @Nullable Finding failure;
  public ScViolation violation = ScViolation.NONE;

  /** Saves the failure as it is known so far, should a run that only explains it get stuck. */
  public volatile @Nullable Supplier<Finding> unmarked;

  /** What the job is doing, if that is not to run executions. */
  public volatile String activity = "";

  /** Whether the time limit runs, though no execution has counted. */
  public volatile boolean started;

  public boolean keepsEffects;
  public volatile boolean interrupted;

  private Map<String, long[]> outcomes = new HashMap<>();

  public void observe(List<String> values) {
    for (int i = 0; i < values.size(); i++) {
      observe(values.get(i), 1);
    }
  }

  public void observe(String value, long times) {
    long[] count = outcomes.get(value);
    if (count == null) {
      count = new long[1];
      outcomes.put(value, count);
    }
    count[0] += times;
  }

  public Map<String, Long> outcomes() {
    Map<String, Long> counts = new TreeMap<>();
    for (Map.Entry<String, long[]> outcome : outcomes.entrySet()) {
      counts.put(outcome.getKey(), outcome.getValue()[0]);
    }
    return Collections.unmodifiableMap(counts);
  }

  /** What ran before a restart was a warm-up. */
  public void restart() {
    executions = 0;
    abandoned = 0;
    sampled = 0;
    states = 0;
    statesElsewhere = 0;
    estimate = 0;
    outcomes.clear();
  }

  /** Exchanges all that {@link #restart} clears. */
  public void swapCounts(Tally other) {
    Tally mine = new Tally();
    mine.takeCounts(this);
    takeCounts(other);
    other.takeCounts(mine);
  }

  private void takeCounts(Tally other) {
    executions = other.executions;
    abandoned = other.abandoned;
    sampled = other.sampled;
    states = other.states;
    statesElsewhere = other.statesElsewhere;
    estimate = other.estimate;
    outcomes = other.outcomes;
  }

  public Result result(Settings settings, Duration elapsed) {
    Supplier<Finding> fallback = unmarked;
    failure = failure == null && fallback != null ? fallback.get() : failure;
    return new Result(
        settings,
        executions,
        abandoned,
        sampled,
        states + statesElsewhere,
        outcomes(),
        failure,
        List.copyOf(races.values()),
        List.copyOf(gaps),
        elapsed,
        List.copyOf(warnings),
        List.copyOf(assumptions));
  }
}
