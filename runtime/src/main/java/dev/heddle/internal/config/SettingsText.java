package dev.heddle.internal.config;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Settings to and from text. An unknown name or a bad value is an {@link IllegalArgumentException}
 * that lists the valid ones.
 */
public final class SettingsText {
  /** What precedes an option's name in a system property or a JUnit configuration parameter. */
  public static final String PREFIX = "heddle.";

  private SettingsText() {}

  /** Returns the base with the named options replaced. */
  public static Settings apply(Settings base, Map<String, String> byName) {
    if (byName.isEmpty()) {
      return base;
    }
    Map<Option, String> given = new EnumMap<>(Option.class);
    for (Map.Entry<String, String> entry : byName.entrySet()) {
      given.put(Option.named(entry.getKey()), entry.getValue().strip());
    }
    Overlay values = new Overlay(base, given);
    return new Settings(
        values.of(Option.MEMORY_MODEL).asOneOf(Settings.Model.values()),
        given.containsKey(Option.MODEL_FILE)
            ? values.of(Option.MODEL_FILE).asPath()
            : base.modelFile(),
        values.of(Option.EQUIVALENCE).asOneOf(Settings.Equivalence.values()),
        values.of(Option.TIME_LIMIT).asDuration(),
        values.of(Option.MAX_EXECUTIONS).asLimit(1, Long.MAX_VALUE),
        values.of(Option.REQUIRE_COMPLETE).asBoolean(),
        values.of(Option.TIMEOUTS).asOneOf(Settings.TimeoutMode.values()),
        values.of(Option.SPURIOUS_WAKEUPS).asCount(0),
        values.of(Option.SPURIOUS_FAILURES).asCount(0),
        values.of(Option.PROCESSORS).asCount(1),
        (int) values.of(Option.BUFFER_BOUND).asLimit(0, Integer.MAX_VALUE),
        values.of(Option.RACES).asOneOf(Settings.RaceMode.values()),
        values.of(Option.REQUIRE_ROBUST).asBoolean(),
        values.of(Option.REQUIRE_TERMINATION).asBoolean(),
        values.of(Option.BENIGN_RACES).asWords(),
        values.of(Option.LIBRARY_RACES).asBoolean(),
        values.of(Option.EXPLORED).asClassPatterns(),
        values.of(Option.OPAQUE).asClassPatterns(),
        values.of(Option.ADVICE).asBoolean(),
        values.of(Option.STRATEGY).asOneOf(Settings.Strategy.values()),
        values.of(Option.SEED).asLong(),
        (int) values.of(Option.PREEMPTION_BOUND).asLimit(0, Integer.MAX_VALUE),
        values.of(Option.REDUCE).asBoolean(),
        values.of(Option.MERGE).asOneOf(Settings.Merging.values()),
        values.of(Option.REQUIRE_PROGRESS).asBoolean(),
        given.containsKey(Option.CHECKPOINT)
            ? values.of(Option.CHECKPOINT).asPath()
            : base.checkpoint(),
        values.of(Option.WORKERS).asWorkers(),
        values.of(Option.CLUSTER).text(),
        values.of(Option.UNROLL).asCount(1),
        values.of(Option.TESTS).asTests(),
        values.of(Option.LOG).asOneOf(Settings.LogLevel.values()),
        given.containsKey(Option.REPLAY) ? values.of(Option.REPLAY).asPath() : base.replay());
  }

  /** Returns the base with the {@code heddle.NAME} system properties applied. */
  public static Settings fromSystemProperties(Settings base) {
    return apply(base, systemProperties());
  }

  /** The {@code heddle.NAME} system properties by NAME, not yet validated. */
  public static Map<String, String> systemProperties() {
    Map<String, String> byName = new TreeMap<>();
    Properties properties = System.getProperties();
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith(PREFIX)) {
        byName.put(key.substring(PREFIX.length()), properties.getProperty(key, ""));
      }
    }
    return byName;
  }

  /** Parses and validates {@code name=value,name=value}. The JVM passes null for no arguments. */
  public static Map<String, String> parseAgentArguments(@Nullable String arguments) {
    if (arguments == null || arguments.isBlank()) {
      return Map.of();
    }
    Map<String, String> byName = new LinkedHashMap<>();
    for (String argument : arguments.split(",", -1)) {
      int equals = argument.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException(
            "Bad Heddle agent argument \"" + argument + "\". Valid: name=value,name=value.");
      }
      byName.put(argument.substring(0, equals).strip(), argument.substring(equals + 1).strip());
    }
    apply(Settings.DEFAULTS, byName);
    return Collections.unmodifiableMap(byName);
  }

  /** The options that shape an execution, which a schedule file stores. */
  public static Map<String, String> ofModel(Settings settings) {
    Map<String, String> byName = new LinkedHashMap<>();
    for (Option option : Option.values()) {
      if (option.shapesExecutions()) {
        byName.put(option.key(), option.textIn(settings));
      }
    }
    return Collections.unmodifiableMap(byName);
  }

  /** Every option's value. */
  public static Map<String, String> ofAll(Settings settings) {
    Map<String, String> byName = new LinkedHashMap<>();
    for (Option option : Option.values()) {
      byName.put(option.key(), option.textIn(settings));
    }
    return Collections.unmodifiableMap(byName);
  }

  private record Overlay(Settings base, Map<Option, String> given) {
    OptionText of(Option option) {
      return new OptionText(option, given.getOrDefault(option, option.textIn(base)));
    }
  }
}
