package dev.heddle.internal.suite.run;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.logging.Log;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What to make of a failure that a search or a test gives. */
public final class Failures {
  private static final int BRIEF = 200;
  private static final Set<String> ABORTS =
      Set.of(
          "org.opentest4j.TestAbortedException",
          "org.junit.internal.AssumptionViolatedException",
          "org.testng.SkipException");

  private Failures() {}

  public static boolean isFailedAssumption(@Nullable Throwable thrown) {
    Class<?> type = thrown == null ? null : thrown.getClass();
    while (type != null && !ABORTS.contains(type.getName())) {
      type = type.getSuperclass();
    }
    return type != null;
  }

  /** Why a test that never asked to be explored should not fail for this; null if it should. */
  public static @Nullable String doubt(Finding failure, Settings settings, Executions executions) {
    Schedule schedule = failure.schedule();
    boolean alone = schedule.threads().size() == 1;
    boolean stands =
        switch (schedule.failureKind()) {
          case "EXCEPTION" ->
              !isFailedAssumption(failure.cause())
                  && PassingSchedule.exists(executions, settings, schedule.test());
          // A thread on its own waits for something outside, such as a test beside it.
          case "DEADLOCK" -> !alone;
          // A loop that never ends may wait for the collector, or for a file.
          case "LIVELOCK" -> !alone && executions.everPassed();
          default -> true;
        };
    return stands
        ? null
        : "Under Heddle it now fails under every schedule tried: "
            + brief(schedule.failureMessage());
  }

  /** Removes the schedule file of a failure that is not reported. */
  public static void discard(Result result) {
    Finding failure = result.failure();
    if (failure != null && result.settings().replay() == null) {
      try {
        Files.deleteIfExists(failure.file());
      } catch (IOException e) {
        Log.warn("Could not remove {}: {}", failure.file(), e.toString());
      }
    }
  }

  /** The start of a message, on one line. */
  public static String brief(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.length() <= BRIEF ? line : line.substring(0, BRIEF) + "...";
  }
}
