package dev.heddle.internal.config;

import java.util.ArrayList;
import java.util.List;

/** The table of options. Each has one name, wherever it is written. */
public enum Option {
  MEMORY_MODEL("memoryModel", true),
  MODEL_FILE("modelFile", true),
  EQUIVALENCE("equivalence", true),
  TIME_LIMIT("timeLimit", false),
  MAX_EXECUTIONS("maxExecutions", false),
  REQUIRE_COMPLETE("requireComplete", false),
  TIMEOUTS("timeouts", true),
  SPURIOUS_WAKEUPS("spuriousWakeups", true),
  SPURIOUS_FAILURES("spuriousFailures", true),
  PROCESSORS("processors", true),
  BUFFER_BOUND("bufferBound", true),
  RACES("races", true),
  REQUIRE_ROBUST("requireRobust", true),
  REQUIRE_TERMINATION("requireTermination", true),
  BENIGN_RACES("benignRaces", true),
  LIBRARY_RACES("libraryRaces", false),
  EXPLORED("explored", true),
  OPAQUE("opaque", true),
  ADVICE("advice", false),
  STRATEGY("strategy", false),
  SEED("seed", true),
  PREEMPTION_BOUND("preemptionBound", false),
  REDUCE("reduce", false),
  MERGE("merge", false),
  REQUIRE_PROGRESS("requireProgress", false),
  CHECKPOINT("checkpoint", false),
  WORKERS("workers", false),
  CLUSTER("cluster", false),
  UNROLL("unroll", false),
  TESTS("tests", false),
  LOG("log", false),
  REPLAY("replay", false);

  private final String key;
  private final boolean shapesExecutions;

  Option(String key, boolean shapesExecutions) {
    this.key = key;
    this.shapesExecutions = shapesExecutions;
  }

  /** The name that users write. */
  public String key() {
    return key;
  }

  /** Whether a replay needs the value that the recording had. */
  boolean shapesExecutions() {
    return shapesExecutions;
  }

  static Option named(String key) {
    List<String> keys = new ArrayList<>();
    for (Option option : values()) {
      if (option.key.equals(key)) {
        return option;
      }
      keys.add(option.key);
    }
    throw new IllegalArgumentException(
        "Unknown Heddle option \"" + key + "\". Valid options: " + String.join(", ", keys) + ".");
  }

  /** This option's value in the settings, as text that parses back to it. */
  String textIn(Settings settings) {
    return switch (this) {
      case MEMORY_MODEL -> settings.memoryModel().name();
      case MODEL_FILE -> settings.modelFile() == null ? "" : settings.modelFile().toString();
      case EQUIVALENCE -> settings.equivalence().name();
      case TIME_LIMIT -> DurationText.print(settings.timeLimit());
      case MAX_EXECUTIONS -> OptionText.printLimit(settings.maxExecutions(), Long.MAX_VALUE);
      case REQUIRE_COMPLETE -> String.valueOf(settings.requireComplete());
      case TIMEOUTS -> settings.timeouts().name();
      case SPURIOUS_WAKEUPS -> String.valueOf(settings.spuriousWakeups());
      case SPURIOUS_FAILURES -> String.valueOf(settings.spuriousFailures());
      case PROCESSORS -> String.valueOf(settings.processors());
      case BUFFER_BOUND -> OptionText.printLimit(settings.bufferBound(), Integer.MAX_VALUE);
      case RACES -> settings.races().name();
      case REQUIRE_ROBUST -> String.valueOf(settings.requireRobust());
      case REQUIRE_TERMINATION -> String.valueOf(settings.requireTermination());
      case BENIGN_RACES -> String.join(" ", settings.benignRaces());
      case LIBRARY_RACES -> String.valueOf(settings.libraryRaces());
      case EXPLORED -> String.join(" ", settings.explored());
      case OPAQUE -> String.join(" ", settings.opaque());
      case ADVICE -> String.valueOf(settings.advice());
      case STRATEGY -> settings.strategy().name();
      case SEED -> String.valueOf(settings.seed());
      case PREEMPTION_BOUND -> OptionText.printLimit(settings.preemptionBound(), Integer.MAX_VALUE);
      case REDUCE -> String.valueOf(settings.reduce());
      case MERGE -> settings.merge().name();
      case REQUIRE_PROGRESS -> String.valueOf(settings.requireProgress());
      case CHECKPOINT -> settings.checkpoint() == null ? "" : settings.checkpoint().toString();
      case WORKERS -> OptionText.printWorkers(settings.workers());
      case CLUSTER -> settings.cluster();
      case UNROLL -> String.valueOf(settings.unroll());
      case TESTS -> String.join(" ", settings.tests().words());
      case LOG -> settings.log().name();
      case REPLAY -> settings.replay() == null ? "" : settings.replay().toString();
    };
  }
}
