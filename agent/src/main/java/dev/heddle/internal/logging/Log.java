package dev.heddle.internal.logging;

import dev.heddle.internal.config.Settings;

/** Heddle's own log, on the process's standard error. Logback loads with the first line. */
public final class Log {
  private static volatile Settings.LogLevel threshold = Settings.DEFAULTS.log();

  private Log() {}

  public static void setLevel(Settings.LogLevel level) {
    threshold = level;
  }

  /** Each "{}" in the format stands for an argument. */
  public static void debug(String format, Object... arguments) {
    write(Settings.LogLevel.DEBUG, format, arguments);
  }

  public static void info(String format, Object... arguments) {
    write(Settings.LogLevel.INFO, format, arguments);
  }

  public static void warn(String format, Object... arguments) {
    write(Settings.LogLevel.WARN, format, arguments);
  }

  private static void write(Settings.LogLevel level, String format, Object[] arguments) {
    if (level.compareTo(threshold) <= 0) {
      PrivateLogback.write(level.name(), format, arguments);
    }
  }
}
