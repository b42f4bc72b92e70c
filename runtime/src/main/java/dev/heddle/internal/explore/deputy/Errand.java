package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.scheduler.step.Body;

/** A test that a worker has come to. */
public interface Errand {
  /** One execution. */
  Body body();

  /** What tells this invocation's arguments from another's, as {@code Request.subject} does. */
  default String subject() {
    return "";
  }

  /**
   * Why a failure may not count, or empty. A test that never passes here may lack what an earlier
   * one has left behind in the parent.
   */
  default String doubt(Finding failure, Settings settings, boolean everPassed) {
    return everPassed ? "" : "It fails under every schedule tried.";
  }

  /** Whether the test's class has a set-up, which executions could begin with. */
  default boolean hasSetUp() {
    return false;
  }
}
