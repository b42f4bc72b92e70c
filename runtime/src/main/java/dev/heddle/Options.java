package dev.heddle;

import dev.heddle.internal.config.DurationText;
import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Immutable options for {@link Heddle#explore(Options, Scenario)}. Each {@code with} method returns
 * a copy, and throws {@link IllegalArgumentException} for a value out of range.
 */
public final class Options {
  private final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  /** Every option at its default, whatever the system properties say. */
  public static Options defaults() {
    return new Options(Settings.DEFAULTS);
  }

  /**
   * The defaults, overridden by the current {@code heddle.NAME} system properties.
   *
   * @throws IllegalArgumentException if a property has an unknown name or a bad value
   */
  public static Options fromSystemProperties() {
    return new Options(SettingsText.fromSystemProperties(Settings.DEFAULTS));
  }

  /** Sets the memory model. The default is {@link MemoryModel#SC}. */
  public Options withMemoryModel(MemoryModel model) {
    return with(Option.MEMORY_MODEL, model.name());
  }

  /** Sets a file that defines a memory model, which then takes the place of any other. */
  public Options withModelFile(Path file) {
    return with(Option.MODEL_FILE, file.toAbsolutePath().toString());
  }

  /** Sets which executions count as the same. The default is {@link Equivalence#TRACE}. */
  public Options withEquivalence(Equivalence equivalence) {
    return with(Option.EQUIVALENCE, equivalence.name());
  }

  /** Sets the real time after which the search gives up. The default is 30 seconds. */
  public Options withTimeLimit(Duration limit) {
    return with(Option.TIME_LIMIT, DurationText.print(limit));
  }

  /** Sets the number of executions after which the search gives up. By default there is none. */
  public Options withMaxExecutions(long limit) {
    return with(Option.MAX_EXECUTIONS, String.valueOf(limit));
  }

  /** Sets what a data race leads to. The default is {@link RaceMode#WARN}. */
  public Options withRaces(RaceMode mode) {
    return with(Option.RACES, mode.name());
  }

  /** Sets when a sleep or a timeout may end. The default is {@link TimeoutMode#WHEN_IDLE}. */
  public Options withTimeouts(TimeoutMode mode) {
    return with(Option.TIMEOUTS, mode.name());
  }

  /** Sets how many spurious wake-ups an execution may have. The default is 0. */
  public Options withSpuriousWakeups(int count) {
    return with(Option.SPURIOUS_WAKEUPS, String.valueOf(count));
  }

  /**
   * Sets how often in an execution a weak compare-and-set of the program's may fail for no reason.
   * The default is 0.
   */
  public Options withSpuriousFailures(int count) {
    return with(Option.SPURIOUS_FAILURES, String.valueOf(count));
  }

  /** Sets the number of processors that explored code sees. The default is 4. */
  public Options withProcessors(int count) {
    return with(Option.PROCESSORS, String.valueOf(count));
  }

  /** Sets how many entries a store buffer holds; 0 gives SC. By default there is no bound. */
  public Options withBufferBound(int entries) {
    return with(Option.BUFFER_BOUND, String.valueOf(entries));
  }

  /** Sets whether an execution that SC cannot give is a failure. By default it is not. */
  public Options withRequireRobust(boolean required) {
    return with(Option.REQUIRE_ROBUST, String.valueOf(required));
  }

  /**
   * Sets whether it is a deadlock if a thread that is no daemon can be left waiting for ever after
   * the scenario has returned. By default it is not.
   */
  public Options withRequireTermination(boolean required) {
    return with(Option.REQUIRE_TERMINATION, String.valueOf(required));
  }

  /**
   * Sets classes to explore that would otherwise be opaque, such as {@code ch.qos.logback.*}. A
   * pattern is a class's binary name, in which one {@code *} may stand for any text. Where one of
   * {@link #withOpaque} matches too, the longer wins. By default there are none.
   */
  public Options withExplored(String... patterns) {
    return with(Option.EXPLORED, String.join(" ", patterns));
  }

  /**
   * Sets classes whose code is not explored, with patterns as for {@link #withExplored}. By default
   * there are none.
   */
  public Options withOpaque(String... patterns) {
    return with(Option.OPAQUE, String.join(" ", patterns));
  }

  /**
   * Sets the fields whose data races are accepted, each as {@code name}, {@code Class.name} or
   * {@code package.Class.name}. By default there are none.
   */
  public Options withBenignRaces(String... fields) {
    return with(Option.BENIGN_RACES, String.join(" ", fields));
  }

  /**
   * Sets whether each data race inside a library is printed in full. By default a library's races
   * share one line. {@link Exploration#races()} has them all either way.
   */
  public Options withLibraryRaces(boolean inFull) {
    return with(Option.LIBRARY_RACES, String.valueOf(inFull));
  }

  /**
   * Sets whether a failure that needs TSO or PSO gets a search for {@link Failure#fixes()}, which
   * explores the scenario several more times. By default it does.
   */
  public Options withAdvice(boolean wanted) {
    return with(Option.ADVICE, String.valueOf(wanted));
  }

  /** Sets where executions come from. The default is {@link Strategy#BOTH}. */
  public Options withStrategy(Strategy strategy) {
    return with(Option.STRATEGY, strategy.name());
  }

  /** Sets the seed of the randomness in an exploration. The default is 0. */
  public Options withSeed(long seed) {
    return with(Option.SEED, String.valueOf(seed));
  }

  /**
   * Sets how often an execution may switch away from a thread that could go on. A bound that cuts
   * an execution gives {@link Verdict#INCOMPLETE}. By default there is no bound.
   */
  public Options withPreemptionBound(int preemptions) {
    return with(Option.PREEMPTION_BOUND, String.valueOf(preemptions));
  }

  /**
   * Sets whether writes of equal primitive values commute, and atomic additions whose result is
   * unused. That takes fewer executions to the same outcomes. By default they do not.
   */
  public Options withReduce(boolean reduce) {
    return with(Option.REDUCE, String.valueOf(reduce));
  }

  /** Sets when equal states are merged. The default is {@link MergeMode#AUTO}. */
  public Options withMerge(MergeMode mode) {
    return with(Option.MERGE, mode.name());
  }

  /**
   * Sets whether a fair cycle is a livelock if some thread could run in it and never calls {@link
   * Heddle#progress}. This implies merging. By default only states with no way out are.
   */
  public Options withRequireProgress(boolean required) {
    return with(Option.REQUIRE_PROGRESS, String.valueOf(required));
  }

  /**
   * Sets the file in which a search saves its state, and from which it resumes. An existing folder
   * gets a file for each test. By default nothing is saved.
   */
  public Options withCheckpoint(Path fileOrFolder) {
    return with(Option.CHECKPOINT, fileOrFolder.toAbsolutePath().toString());
  }

  /** Sets how many JVMs share one search, the calling one among them. The default is 1. */
  public Options withWorkers(int jvms) {
    return withWorkers(String.valueOf(jvms));
  }

  /**
   * As {@link #withWorkers(int)}. "auto" is one JVM for each core, once a search has grown long.
   */
  public Options withWorkers(String numberOrAuto) {
    return with(Option.WORKERS, numberOrAuto);
  }

  /**
   * Sets the URL of a Spark master, such as "local[4]", whose cluster then shares each search. That
   * needs {@code dev.heddle:heddle-spark} on the class path. By default there is none.
   */
  public Options withCluster(String masterUrl) {
    return with(Option.CLUSTER, masterUrl);
  }

  /**
   * Sets how many turns of a loop {@link Strategy#SOLVE} follows, where their number is not known
   * and the loop is no wait. The default is 8.
   */
  public Options withUnroll(int turns) {
    return with(Option.UNROLL, String.valueOf(turns));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options && settings.equals(options.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return SettingsText.ofAll(settings).toString();
  }

  Settings settings() {
    return settings;
  }

  // Going through text keeps one set of checks for every way of giving an option.
  private Options with(Option option, String text) {
    return new Options(SettingsText.apply(settings, Map.of(option.key(), text)));
  }
}
