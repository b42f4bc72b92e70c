package dev.heddle.internal.suite.run;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Body;
import java.util.Map;
import java.util.Objects;

/**
 * Looks for a schedule under which a failing test passes. Without one, the schedule is not shown to
 * be the cause: the test may need real time, or trip over a file that its last execution left.
 */
final class PassingSchedule implements Body, Thread.UncaughtExceptionHandler {
  private static final Map<String, String> OPTIONS =
      Map.of(
          Option.MAX_EXECUTIONS.key(), "200",
          Option.CHECKPOINT.key(), "",
          Option.RACES.key(), "OFF",
          Option.REQUIRE_ROBUST.key(), "false",
          Option.ADVICE.key(), "false");

  private final Body body;
  private boolean returned;
  private boolean threadFailed;

  private PassingSchedule(Body body) {
    this.body = body;
  }

  static boolean exists(Body body, Settings settings, TestId test) {
    PassingSchedule witness = new PassingSchedule(body);
    Result result =
        Explorer.run(new Request(SettingsText.apply(settings, OPTIONS), test, witness, false));
    Failures.discard(result);
    return witness.lastPassed();
  }

  /** Swallows failures, so that the search goes on. */
  @Override
  public void run() {
    if (lastPassed()) {
      Executions.stop();
    }
    returned = false;
    threadFailed = false;
    if (Thread.getDefaultUncaughtExceptionHandler() == null) {
      Thread.setDefaultUncaughtExceptionHandler(this);
    }
    try {
      body.run();
      returned = true;
    } catch (Throwable failure) {
      Objects.requireNonNull(Strand.current()).unwindIfOver();
    }
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    threadFailed = true;
  }

  private boolean lastPassed() {
    return returned && !threadFailed;
  }
}
