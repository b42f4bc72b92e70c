package dev.heddle.internal.cli;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A flag for each of Heddle's options, under the option's own name. */
final class OptionFlags {
  private OptionFlags() {}

  static void addTo(CommandSpec command) {
    Map<String, String> defaults = SettingsText.ofAll(Settings.DEFAULTS);
    for (Option option : Option.values()) {
      Help help = help(option);
      String standard = defaults.getOrDefault(option.key(), "");
      OptionSpec.Builder flag =
          OptionSpec.builder("--" + option.key())
              .description(help.text() + (standard.isEmpty() ? "" : " Default: " + standard + "."));
      command.addOption(
          help.label().isEmpty()
              ? flag.type(Boolean.class)
                  .arity("0..1")
                  .paramLabel("BOOL")
                  .fallbackValue("true")
                  .build()
              : flag.type(String.class).paramLabel(help.label()).build());
    }
  }

  /** The flags that were given, over the {@code heddle.NAME} system properties. */
  static Map<String, String> given(CommandSpec command) {
    Map<String, String> byName = SettingsText.systemProperties();
    for (Option option : Option.values()) {
      Object value = command.findOption("--" + option.key()).getValue();
      if (value != null) {
        byName.put(option.key(), value.toString());
      }
    }
    return byName;
  }

  private static Help help(Option option) {
    return switch (option) {
      case MEMORY_MODEL ->
          new Help("MODELS", "SC, TSO, PSO, SRA, RA or RC11. Several, as SC,TSO, are compared.");
      case TIME_LIMIT -> new Help("TIME", "Real time for one search, such as 90s, 5m or none.");
      case MAX_EXECUTIONS -> new Help("N", "Executions for one search.");
      case REQUIRE_COMPLETE -> new Help("", "INCOMPLETE exits with the code of FAILED.");
      case TIMEOUTS -> new Help("MODE", "When a sleep or timeout ends: WHEN_IDLE or ANYTIME.");
      case SPURIOUS_WAKEUPS -> new Help("N", "Spurious wake-ups in one execution.");
      case SPURIOUS_FAILURES ->
          new Help("N", "Spurious failures of weak compare-and-sets in one execution.");
      case PROCESSORS -> new Help("N", "The processor count that the program sees.");
      case BUFFER_BOUND -> new Help("N", "Entries per store buffer.");
      case RACES -> new Help("MODE", "What a data race leads to: OFF, WARN or FAIL.");
      case REQUIRE_ROBUST -> new Help("", "An execution that SC cannot give is a failure.");
      case REQUIRE_TERMINATION ->
          new Help("", "A non-daemon thread left waiting for ever is a deadlock.");
      case BENIGN_RACES ->
          new Help("FIELDS", "Fields whose races are accepted, as Cache.hits,hash.");
      case LIBRARY_RACES -> new Help("", "Print each data race inside a library in full.");
      case EXPLORED -> new Help("CLASSES", "Classes to explore all the same, as ch.qos.logback.*.");
      case OPAQUE -> new Help("CLASSES", "Classes not to explore, as com.acme.Cache,org.lib.*.");
      case ADVICE -> new Help("", "Search for the fix of a failure that needs TSO or PSO.");
      case STRATEGY -> new Help("NAME", "SEARCH systematically, SAMPLE at random, BOTH, or SOLVE.");
      case SEED -> new Help("N", "The seed of the randomness in an exploration.");
      case PREEMPTION_BOUND -> new Help("N", "Preemptions in one execution.");
      case MODEL_FILE -> new Help("FILE", "A memory model of your own, in place of the named one.");
      case EQUIVALENCE -> new Help("KIND", "TRACE, or READS_FROM to ignore the order of writes.");
      case REDUCE -> new Help("", "Equal writes commute, and so do additions with unused results.");
      case MERGE ->
          new Help("MODE", "When to cut executions at known states: AUTO, ALWAYS or NEVER.");
      case REQUIRE_PROGRESS ->
          new Help("", "A thread that a fair schedule can starve is a livelock.");
      case CHECKPOINT ->
          new Help("PATH", "A file or folder to save the search in and resume from.");
      case WORKERS -> new Help("N", "JVMs that share the search, or auto for one for each core.");
      case CLUSTER -> new Help("URL", "A Spark master whose cluster shares the search.");
      case UNROLL -> new Help("N", "Turns of a loop that the solver follows.");
      case TESTS -> new Help("PATTERNS", "Which JUnit tests to explore; no effect on a main.");
      case LOG -> new Help("LEVEL", "Heddle's own log: OFF, ERROR, WARN, INFO or DEBUG.");
      case REPLAY -> new Help("FILE", "Run this schedule instead of a search.");
    };
  }

  /** A switch has no label. */
  private record Help(String label, String text) {}
}
