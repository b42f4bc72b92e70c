package dev.heddle.internal.explore;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.report.Finding;
import dev.heddle.internal.report.Race;
import dev.heddle.internal.report.Result;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a job has found so far. */
final class Tally {
  final Set<String> gaps = new LinkedHashSet<>();

  final Set<String> warnings = new LinkedHashSet<>();

  final Set<String> assumptions = new LinkedHashSet<>();

  /** By the pair of source lines. */
  final Map<String, Race> races = new LinkedHashMap<>();

  long executions;
  long abandoned;
  long sampled;

  /** Of the number of classes; 0 if there is none yet. */
  double estimate;

  @Nullable Finding failure;
  Weakness weakness = Weakness.NONE;
  boolean keepsEffects;
  volatile boolean interrupted;

  private final Map<String, long[]> outcomes = new HashMap<>();

  void observe(List<String> values) {
    for (int i = 0; i < values.size(); i++) {
      observe(values.get(i), 1);
    }
  }

  void observe(String value, long times) {
    long[] count = outcomes.get(value);
    if (count == null) {
      count = new long[1];
      outcomes.put(value, count);
    }
    count[0] += times;
  }

  Map<String, Long> outcomes() {
    Map<String, Long> counts = new TreeMap<>();
    for (Map.Entry<String, long[]> outcome : outcomes.entrySet()) {
      counts.put(outcome.getKey(), outcome.getValue()[0]);
    }
    return Collections.unmodifiableMap(counts);
  }

  /** What ran before a restart was a warm-up. */
  void restart() {
    executions = 0;
    abandoned = 0;
    sampled = 0;
    estimate = 0;
    outcomes.clear();
  }

  Result result(Settings settings, Duration elapsed) {
    return new Result(
        settings,
        executions,
        abandoned,
        sampled,
        outcomes(),
        failure,
        List.copyOf(races.values()),
        List.copyOf(gaps),
        elapsed,
        List.copyOf(warnings),
        List.copyOf(assumptions));
  }
}
