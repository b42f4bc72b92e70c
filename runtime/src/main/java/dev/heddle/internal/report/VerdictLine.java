package dev.heddle.internal.report;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.report.table.Text;
import java.time.Duration;
import java.util.StringJoiner;

/** Sums up a result, as in "VERIFIED under TSO (bufferBound=2): 1,680 executions in 42 ms". */
final class VerdictLine {
  private VerdictLine() {}

  static String of(Result result) {
    return verdict(result)
        + " under "
        + model(result.settings())
        + ": "
        + work(result)
        + " in "
        + time(result.elapsed());
  }

  private static String verdict(Result result) {
    Finding failure = result.failure();
    return result.verdict()
        + (failure == null ? "" : " (" + failure.schedule().failureKind() + ")");
  }

  /** A proof holds only for these options, so each one that is not the default is named. */
  private static String model(Settings settings) {
    Settings defaults = Settings.DEFAULTS;
    StringJoiner options = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (settings.strategy() == Settings.Strategy.SOLVE && settings.replay() == null) {
      options.add("strategy=SOLVE");
    }
    if (settings.equivalence() != defaults.equivalence()) {
      options.add("equivalence=" + settings.equivalence());
    }
    if (settings.bufferBound() != defaults.bufferBound()) {
      options.add("bufferBound=" + settings.bufferBound());
    }
    if (settings.spuriousWakeups() != defaults.spuriousWakeups()) {
      options.add("spuriousWakeups=" + settings.spuriousWakeups());
    }
    if (settings.spuriousFailures() != defaults.spuriousFailures()) {
      options.add("spuriousFailures=" + settings.spuriousFailures());
    }
    if (settings.timeouts() != defaults.timeouts()) {
      options.add("timeouts=" + settings.timeouts());
    }
    if (settings.processors() != defaults.processors()) {
      options.add("processors=" + settings.processors());
    }
    if (settings.seed() != defaults.seed()) {
      options.add("seed=" + settings.seed());
    }
    if (settings.preemptionBound() != defaults.preemptionBound()) {
      options.add("preemptionBound=" + settings.preemptionBound());
    }
    if (settings.reduce()) {
      options.add("reduce=true");
    }
    if (settings.merges() && settings.merge() == Settings.Merging.ALWAYS) {
      options.add("merge=ALWAYS");
    }
    if (settings.requireProgress()) {
      options.add("requireProgress=true");
    }
    if (settings.requireTermination()) {
      options.add("requireTermination=true");
    }
    if (!settings.explored().isEmpty()) {
      options.add("explored=" + String.join("+", settings.explored()));
    }
    if (!settings.opaque().isEmpty()) {
      options.add("opaque=" + String.join("+", settings.opaque()));
    }
    return settings.modelName() + options;
  }

  private static String work(Result result) {
    String noun = result.settings().replay() == null ? "execution" : "replayed execution";
    StringJoiner others = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (result.abandoned() > 0) {
      others.add(Text.number(result.abandoned()) + " abandoned");
    }
    if (result.sampled() > 0) {
      others.add(Text.number(result.sampled()) + " sampled");
    }
    String states = result.states() > 0 ? Text.count(result.states(), "state") + ", " : "";
    return states + Text.count(result.executions(), noun) + others;
  }

  private static String time(Duration elapsed) {
    long millis = elapsed.toMillis();
    long tenths = (millis + 50) / 100;
    return millis < 1000 ? millis + " ms" : tenths / 10 + "." + tenths % 10 + " s";
  }
}
