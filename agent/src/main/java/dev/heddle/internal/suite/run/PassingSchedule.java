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
public final class PassingSchedule implements Body, Thread.UncaughtExceptionHandler {
  private static final Map<String, String> OPTIONS =
      Map.of(
          Option.MAX_EXECUTIONS.key(), "200",
          Option.CHECKPOINT.key(), "",
          Option.RACES.key(), "OFF",
          Option.REQUIRE_ROBUST.key(), "false",
          Option.ADVICE.key(), "false");

  private final Body body;
  private boolean stopsAtAPass;
  private boolean returned;
  private boolean threadFailed;

  private PassingSchedule(Body body) {
    this.body = body;
  }

  static boolean exists(Body body, Settings settings, TestId test) {
    PassingSchedule witness = new PassingSchedule(body);
    witness.search(SettingsText.apply(settings, OPTIONS), test, false);
    return witness.lastPassed();
  }

  /**
   * For a test that has failed, since later ones may count on what it does. It keeps the writes of
   * the first execution that passes, or else of the very first.
   */
  public static void leaveEffects(Body body, Settings given, TestId failed) {
    // Under a name of its own, a deadlock that it meets cannot replace the failure's file.
    TestId test = new TestId(failed.className(), failed.methodName() + "[effects]");
    Settings settings = SettingsText.apply(given, OPTIONS);
    PassingSchedule witness = new PassingSchedule(body);
    Result found = witness.search(settings, test, false);
    long needed = witness.lastPassed() ? Math.max(1, found.executions() + found.sampled()) : 1;
    PassingSchedule keeper = new PassingSchedule(body);
    keeper.search(
        SettingsText.apply(settings, Map.of(Option.MAX_EXECUTIONS.key(), Long.toString(needed))),
        test,
        true);
    if (keeper.equals(Thread.getDefaultUncaughtExceptionHandler())) {
      Thread.setDefaultUncaughtExceptionHandler(null);
    }
  }

  private Result search(Settings settings, TestId test, boolean keep) {
    stopsAtAPass = !keep;
    Result result = Explorer.run(new Request(settings, test, this, keep));
    Failures.discard(result);
    return result;
  }

  /** Swallows failures, so that the search goes on. */
  @Override
  public void run() {
    if (stopsAtAPass && lastPassed()) {
      Executions.stop();
    }
    returned = false;
    threadFailed = false;
    if (Thread.getDefaultUncaughtExceptionHandler() == null) {
      Thread.setDefaultUncaughtExceptionHandler(this);
    }
    try {
      body.run();
      // A thread may still fail, and an execution that is cut short must not look as if none did.
      Thread.interrupted();
      Thread.sleep(0, 1);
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
