package dev.heddle.internal.suite;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.explore.deputy.Deputy;
import dev.heddle.internal.explore.deputy.Errand;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.suite.run.ClassSetUp;
import dev.heddle.internal.suite.run.Executions;
import dev.heddle.internal.suite.run.Failures;
import dev.heddle.internal.suite.run.SuiteTest;
import java.util.Objects;

/**
 * A test as a worker meets it. The worker's framework runs the class, but is never told of a
 * verdict.
 */
public final class WorkerDuty implements Errand {
  private final Body body;
  private final String subject;

  private WorkerDuty(TestPlace place, Body test, String subject) {
    this.body = ClassSetUp.before(test, place.classes().get(0));
    this.subject = subject;
  }

  /** To be called before a framework is asked for a class. */
  public static void prepare() {
    ClassSetUp.forget();
    Namesakes.forget();
  }

  /**
   * Returns false if this JVM is no worker. A worker passes over the tests that it was not sent to.
   */
  static boolean takesOver(TestPlace place, SuiteTest test) throws Throwable {
    if (Deputy.launchedFor() == null) {
      return false;
    }
    Executions executions = new Executions(test);
    Deputy.meet(place.id(), new WorkerDuty(place, executions::runAfresh, test.subject()));
    executions.tidyUp();
    if (Deputy.leadsToACall(new TestId(place.className(), place.methodName()))) {
      NormalRun.of(test::runPrepared);
    }
    return true;
  }

  /** Likewise, for a test that is always explored. */
  public static boolean takesOver(TestPlace place, Body test) {
    if (Deputy.launchedFor() == null) {
      return false;
    }
    Deputy.meet(place.id(), new WorkerDuty(place, test, ""));
    return true;
  }

  @Override
  public Body body() {
    return body;
  }

  @Override
  public String subject() {
    return subject;
  }

  @Override
  public String doubt(Finding failure, Settings settings, boolean everPassed) {
    return Objects.requireNonNullElse(Failures.doubt(failure, settings, body, everPassed), "");
  }

  @Override
  public boolean hasSetUp() {
    return ClassSetUp.exists();
  }
}
