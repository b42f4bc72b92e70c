package dev.heddle.internal.explore.job;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.diagnosis.Tally;
import java.io.Console;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Tells how a long search is going: on one line of a terminal, or else in a line now and then. */
final class Progress {
  private static final long ON_A_TERMINAL = TimeUnit.SECONDS.toNanos(1);
  private static final long IN_A_LOG = TimeUnit.SECONDS.toNanos(15);
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final Settings settings;
  private final Tally tally;
  private final PrintStream out = System.err;
  private long lastShown;
  private long executionsThen;
  private boolean lineIsOpen;

  Progress(Settings settings, Tally tally) {
    this.settings = settings;
    this.tally = tally;
  }

  void show(long elapsed) {
    long waited = elapsed - lastShown;
    if (waited < ON_A_TERMINAL || (waited < IN_A_LOG && !Terminal.PRESENT)) {
      return;
    }
    long executions = tally.executions;
    long rate = Math.max(0, executions - executionsThen) * TimeUnit.SECONDS.toNanos(1) / waited;
    String line =
        String.format(Locale.ROOT, "Heddle: %,d executions at %,d a second", executions, rate)
            + Estimate.of(settings, tally).share();
    if (!tally.activity.isEmpty()) {
      line =
          "Heddle: " + tally.activity + ", after " + TimeUnit.NANOSECONDS.toSeconds(elapsed) + " s";
    }
    out.print(Terminal.PRESENT ? CLEAR_LINE + line : line + System.lineSeparator());
    out.flush();
    lineIsOpen = Terminal.PRESENT;
    lastShown = elapsed;
    executionsThen = executions;
  }

  void finish() {
    if (lineIsOpen) {
      out.print(CLEAR_LINE);
      out.flush();
    }
  }

  private static final class Terminal {
    static final boolean PRESENT = isPresent();

    /** JDK 22 to 24 give a console even where output is redirected. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isPresent() {
      Console console = System.console();
      try {
        return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
      } catch (ReflectiveOperationException beforeJdk22) {
        return true;
      }
    }
  }
}
