package dev.heddle.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of all options.
 *
 * @param modelFile a model of the user's own, which takes the place of the memory model
 * @param maxExecutions {@link Long#MAX_VALUE} for no limit
 * @param benignRaces fields whose races are accepted, as "name", "Class.name" or in full
 * @param libraryRaces whether races inside a library are printed in full
 * @param explored classes that are explored whatever the policy says, as {@link ClassPatterns}
 * @param opaque classes that are not explored, likewise
 * @param advice whether a failure that needs the weak model gets a search for its fix
 * @param bufferBound {@link Integer#MAX_VALUE} for no limit
 * @param preemptionBound {@link Integer#MAX_VALUE} for no limit
 * @param reduce whether equal writes, and additions whose result is unused, commute
 * @param workers how many JVMs share a search, or {@link #AUTO_WORKERS}
 * @param cluster the URL of a Spark master, or empty
 * @param unroll how many turns of a loop the solver follows, where their number is not known
 * @param checkpoint a file, or a folder for a file per test, where a search saves its state
 */
public record Settings(
    Model memoryModel,
    @Nullable Path modelFile,
    Equivalence equivalence,
    Duration timeLimit,
    long maxExecutions,
    boolean requireComplete,
    TimeoutMode timeouts,
    int spuriousWakeups,
    int spuriousFailures,
    int processors,
    int bufferBound,
    RaceMode races,
    boolean requireRobust,
    boolean requireTermination,
    List<String> benignRaces,
    boolean libraryRaces,
    List<String> explored,
    List<String> opaque,
    boolean advice,
    Strategy strategy,
    long seed,
    int preemptionBound,
    boolean reduce,
    Merging merge,
    boolean requireProgress,
    @Nullable Path checkpoint,
    int workers,
    String cluster,
    int unroll,
    TestSelection tests,
    LogLevel log,
    @Nullable Path replay) {

  public Settings {
    ClassPatterns.requireDisjoint(explored, opaque);
  }

  /** One for each core, once a search has grown long. */
  public static final int AUTO_WORKERS = 0;

  public static final Settings DEFAULTS =
      new Settings(
          Model.SC,
          null,
          Equivalence.TRACE,
          Duration.ofSeconds(30),
          Long.MAX_VALUE,
          false,
          TimeoutMode.WHEN_IDLE,
          0,
          0,
          4,
          Integer.MAX_VALUE,
          RaceMode.WARN,
          false,
          false,
          List.of(),
          false,
          List.of(),
          List.of(),
          true,
          Strategy.BOTH,
          0,
          Integer.MAX_VALUE,
          false,
          Merging.AUTO,
          false,
          null,
          1,
          "",
          8,
          TestSelection.ALL,
          LogLevel.OFF,
          null);

  /** Whether the model may be one without store buffers, which an update would drain. */
  public boolean isReleaseAcquire() {
    return modelFile != null || memoryModel.compareTo(Model.SRA) >= 0;
  }

  /** Whether the search runs on execution graphs, not on chronological traces. */
  public boolean usesGraphs() {
    return isReleaseAcquire() || equivalence == Equivalence.READS_FROM;
  }

  /** Whether executions that differ only in the order of writes count as one. */
  public boolean ignoresWriteOrder() {
    return equivalence == Equivalence.READS_FROM && !requireRobust;
  }

  /** Whether equal writes commute, and blind additions. */
  public boolean commutesWrites() {
    return reduce && mayReduce();
  }

  /** Whether an execution may be cut at a state whose futures have been run. */
  public boolean merges() {
    return (merge != Merging.NEVER || requireProgress)
        && mayReduce()
        && replay == null
        && strategy != Strategy.SAMPLE
        && strategy != Strategy.SOLVE;
  }

  /** Whether no plain search runs beside the merging one. Only a plain one has a checkpoint. */
  public boolean onlyMerges() {
    return merges() && (requireProgress || (merge == Merging.ALWAYS && checkpoint == null));
  }

  /** Whether other JVMs are to take part in a search. */
  public boolean wantsWorkers() {
    return workers != 1 || !cluster.isEmpty();
  }

  public boolean mayReduce() {
    return !usesGraphs() && !requireRobust && preemptionBound == Integer.MAX_VALUE;
  }

  /** Whether the model may allow more than sequential consistency does. */
  public boolean isWeak() {
    return modelFile != null || (memoryModel != Model.SC && bufferBound > 0);
  }

  /** For people. */
  public String modelName() {
    return modelFile == null ? memoryModel.name() : String.valueOf(modelFile.getFileName());
  }

  /** The memory model. */
  public enum Model {
    SC,
    TSO,
    PSO,
    SRA,
    RA,
    RC11
  }

  /** Which executions count as the same. */
  public enum Equivalence {
    TRACE,
    READS_FROM
  }

  /** Whether equal states are merged. */
  public enum Merging {
    AUTO,
    NEVER,
    ALWAYS
  }

  /** When a sleep or a timeout may end. */
  public enum TimeoutMode {
    WHEN_IDLE,
    ANYTIME
  }

  /** What a data race leads to. */
  public enum RaceMode {
    OFF,
    WARN,
    FAIL
  }

  /** Whether executions come from the systematic search, from random sampling, or from both. */
  public enum Strategy {
    BOTH,
    SEARCH,
    SAMPLE,
    SOLVE
  }

  /** How much Heddle logs about itself. Each level includes those before it. */
  public enum LogLevel {
    OFF,
    ERROR,
    WARN,
    INFO,
    DEBUG
  }

  /** Under {@code workers=auto}, they join a search only once it has grown long. */
  public boolean wantsWorkersAtOnce() {
    return workers != AUTO_WORKERS || !cluster.isEmpty();
  }
}
