package dev.heddle;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.Interception;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.explore.deputy.ScenarioCall;
import dev.heddle.internal.hook.environment.ScenarioCalls;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.Venue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scenario once for each distinct way in which its threads can interleave.
 *
 * <p>A failure is returned, not thrown. The heap is left as it was found, so a scenario passes
 * results out through {@link #observe}.
 */
public final class Heddle {
  private Heddle() {}

  /**
   * Explores with the options that the {@code heddle.NAME} system properties give at this call.
   *
   * @throws IllegalArgumentException if a property has an unknown name or a bad value
   */
  public static Exploration explore(Scenario scenario) {
    return explore(Options.fromSystemProperties(), scenario);
  }

  /** Explores with exactly these options; system properties are not read. */
  public static Exploration explore(Options options, Scenario scenario) {
    return run(options.settings(), scenario);
  }

  /**
   * Explores once under each of these memory models, with the other options as given.
   *
   * @throws IllegalArgumentException if there is no model
   */
  public static ModelComparison compare(
      Options options, List<MemoryModel> models, Scenario scenario) {
    Request request = request(options.settings(), scenario);
    Comparison comparison =
        ScenarioCall.explore(
            request, models.stream().map(model -> Settings.Model.valueOf(model.name())).toList());
    comparison.results().forEach(Heddle::warn);
    return new ModelComparison(comparison);
  }

  /**
   * Runs the one execution that a schedule file records, with the options stored in the file.
   *
   * @throws IllegalArgumentException if the file cannot be read, or the scenario no longer takes
   *     the recorded steps
   */
  public static Exploration replay(Path schedule, Scenario scenario) {
    // An empty value would mean "do not replay".
    String file = schedule.toString().isBlank() ? "." : schedule.toString();
    return run(SettingsText.apply(Settings.DEFAULTS, Map.of(Option.REPLAY.key(), file)), scenario);
  }

  /**
   * Adds {@code String.valueOf(value)} to {@link Exploration#outcomes()}. Call it inside a
   * scenario. It is no event, so it adds no interleavings.
   */
  public static void observe(@Nullable Object value) {
    ScenarioCalls.observe(value);
  }

  /**
   * Returns each of {@code 0} to {@code n - 1}, in different executions. Call it inside a scenario.
   *
   * @throws IllegalArgumentException if {@code n} is not positive
   */
  public static int choose(int n) {
    if (n < 1) {
      throw new IllegalArgumentException("Heddle.choose needs a positive number, not " + n + ".");
    }
    return ScenarioCalls.choose(n);
  }

  /** As {@link #anyInt(int, int)}, for every {@code int}. */
  public static int anyInt() {
    return anyInt(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /**
   * Returns an input from {@code min} to {@code max}, both included. A search tries each value of a
   * range of up to 1,024. It tries a larger one at its boundaries and at random, and is then no
   * proof. Outside an exploration, this gives the value that is nearest to 0.
   *
   * @throws IllegalArgumentException if {@code min} is above {@code max}
   */
  public static int anyInt(int min, int max) {
    return (int) anyLong(min, max);
  }

  /** As {@link #anyInt(int, int)}, for every {@code long}. */
  public static long anyLong() {
    return anyLong(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /**
   * As {@link #anyInt(int, int)}.
   *
   * @throws IllegalArgumentException if {@code min} is above {@code max}
   */
  public static long anyLong(long min, long max) {
    if (min > max) {
      throw new IllegalArgumentException("An input from " + min + " to " + max + " has no value.");
    }
    return ScenarioCalls.input(min, max);
  }

  /** Returns false and true, in different executions. A report shows them as 0 and 1. */
  public static boolean anyBoolean() {
    return anyLong(0, 1) != 0;
  }

  /**
   * Drops the execution unless the condition holds. What has failed by then, in any thread, still
   * counts. If every execution is dropped, the verdict is {@link Verdict#INCOMPLETE}.
   *
   * @throws IllegalStateException if it is false outside an exploration
   */
  public static void assume(boolean condition) {
    if (!condition) {
      ScenarioCalls.dropExecution();
    }
  }

  /**
   * Says that the calling thread has done useful work, such as one pass through a critical section.
   * A scenario that never returns is no livelock while this can still be called. It is no event.
   *
   * @see Options#withRequireProgress
   */
  public static void progress() {
    ScenarioCalls.progress();
  }

  private static Exploration run(Settings settings, Scenario scenario) {
    Result result =
        ScenarioCall.explore(request(settings, scenario), List.of(settings.memoryModel()))
            .decisive();
    warn(result);
    return new Exploration(result);
  }

  /** No method returns these, and a lost checkpoint must not go unnoticed. */
  private static void warn(Result result) {
    for (String warning : result.warnings()) {
      System.err.println("Heddle: " + warning);
    }
  }

  private static Request request(Settings settings, Scenario scenario) {
    // Callers may rely on the counts.
    Settings counted =
        settings.merge() == Settings.Merging.AUTO
            ? SettingsText.apply(settings, Map.of(Option.MERGE.key(), "NEVER"))
            : settings;
    return Interception.offer(
        new Request(counted, Caller.find(), scenario::run, false, Venue.HOME));
  }
}
