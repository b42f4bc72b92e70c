package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.scheduler.step.Body;

/** A test that a worker has come to. */
public interface Errand {
  /** A scenario that lacks nothing in a worker, which has run all that comes before it. */
  static Errand of(Body body) {
    return new Errand() {
      @Override
      public Body body() {
        return body;
      }

      @Override
      public boolean everPassed() {
        return true;
      }
    };
  }

  /** One execution. */
  Body body();

  /** Whether any has run to its end. */
  boolean everPassed();

  /** Why a test that never asked to be explored should not fail for this; empty if it should. */
  default String doubt(Result result) {
    return "";
  }

  /** Whether the test's class has a set-up, which executions could begin with. */
  default boolean hasSetUp() {
    return false;
  }
}
