package dev.heddle.internal.suite;

import dev.heddle.internal.explore.deputy.Deputy;
import dev.heddle.internal.explore.deputy.Errand;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.suite.run.ClassSetUp;
import dev.heddle.internal.suite.run.Executions;
import dev.heddle.internal.suite.run.Failures;
import dev.heddle.internal.suite.run.SuiteTest;
import dev.heddle.internal.worker.Message;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * A test as a worker meets it. The worker's framework runs the class, but is never told of a
 * verdict.
 */
public final class WorkerDuty implements Errand {
  private final Body body;
  private final BooleanSupplier passed;

  private WorkerDuty(Body test, BooleanSupplier passed) {
    this.body = ClassSetUp.before(test);
    this.passed = passed;
  }

  /** To be called before a framework is asked for a test, which may be for the second time. */
  public static void prepare() {
    ClassSetUp.forget();
    Namesakes.forget();
  }

  /**
   * Returns false if this JVM is no worker. A worker passes over the tests that it was not sent to.
   */
  static boolean takesOver(TestPlace place, SuiteTest test) throws Throwable {
    Message.Brief brief = Deputy.launchedFor();
    if (brief == null) {
      return false;
    } else if (brief.test().kind() == TestId.Kind.CALL) {
      NormalRun.of(test::runPrepared);
      return true;
    }
    Executions executions = new Executions(test);
    try {
      return takesOver(place, executions::runAfresh, executions::everPassed);
    } finally {
      executions.tidyUp();
    }
  }

  /** Likewise, for a test that is always explored. */
  public static boolean takesOver(TestPlace place, Body test, BooleanSupplier passed) {
    if (Deputy.launchedFor() == null) {
      return false;
    }
    Deputy.meet(place.id(), new WorkerDuty(test, passed));
    return true;
  }

  @Override
  public Body body() {
    return body;
  }

  @Override
  public boolean everPassed() {
    return passed.getAsBoolean();
  }

  @Override
  public String doubt(Result result) {
    Finding failure = result.failure();
    return failure == null
        ? ""
        : Objects.requireNonNullElse(
            Failures.doubt(failure, result.settings(), body, everPassed()), "");
  }

  @Override
  public boolean hasSetUp() {
    return ClassSetUp.exists();
  }
}
