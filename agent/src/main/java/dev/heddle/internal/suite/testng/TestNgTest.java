package dev.heddle.internal.suite.testng;

import dev.heddle.internal.hook.region.CallHooks;
import dev.heddle.internal.primitive.wait.Interrupts;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Body;
import dev.heddle.internal.suite.run.SuiteTest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test of TestNG with its set-up and tear-down. All runs share the instance that TestNG made. */
final class TestNgTest implements SuiteTest {
  private final Fixtures fixtures;
  private final SuiteMethod body;
  private final Judge judge;
  private final Body plainRun;
  private final @Nullable String obstacle;
  private boolean called = true;
  private boolean passed;

  TestNgTest(
      Fixtures fixtures, SuiteMethod body, Judge judge, Body plainRun, @Nullable String obstacle) {
    this.fixtures = fixtures;
    this.body = body;
    this.judge = judge;
    this.plainRun = plainRun;
    this.obstacle = obstacle;
  }

  @Override
  public @Nullable String obstacle() {
    return obstacle;
  }

  @Override
  public void runPrepared() throws Throwable {
    runAfresh();
  }

  @Override
  public void runAfresh() throws Throwable {
    if (Strand.current() != null) {
      runSteps();
      return;
    }
    SuiteClock.resume();
    try {
      // After a pass, a failure is only printed, so TestNG must not see one in the set-up.
      (passed ? (Body) this::runSteps : plainRun).run();
    } finally {
      SuiteClock.stop();
    }
  }

  private void runSteps() throws Throwable {
    judge.reset();
    Throwable unready = configure(fixtures.setUp, null);
    if (!fixtures.setUp.isEmpty()) {
      judge.begin();
    }
    Throwable failure = unready != null ? unready : judge.failure(runBody());
    if (!fixtures.tearDown.isEmpty()) {
      judge.show(failure);
      Throwable untidy = configure(fixtures.tearDown, unready);
      failure = failure != null ? failure : untidy != null ? untidy : judge.ownFailure();
    }
    judge.reset();
    if (failure != null) {
      throw failure;
    }
    passed = true;
  }

  /** For a test that has not failed. Returns whether its method was called. */
  boolean conclude() throws Throwable {
    if (called) {
      judge.show(null);
    }
    return called;
  }

  private @Nullable Throwable runBody() {
    Throwable thrown = null;
    try {
      called = body.run();
    } catch (Throwable e) {
      thrown = kept(e);
    }
    // TestNG spares the tear-down an interrupt that the test has left.
    Strand strand = Strand.current();
    if (strand == null) {
      Thread.interrupted();
    } else if (!fixtures.tearDown.isEmpty()) {
      Interrupts.forget(strand);
    }
    return thrown;
  }

  /** Returns the first failure. After one, only the methods with {@code alwaysRun} are called. */
  private static @Nullable Throwable configure(
      List<SuiteMethod> methods, @Nullable Throwable earlier) {
    Throwable failure = earlier;
    for (SuiteMethod method : methods) {
      try {
        if (failure == null || method.alwaysRuns) {
          method.run();
        }
      } catch (Throwable e) {
        Throwable thrown = kept(e);
        failure = failure != null ? failure : thrown;
      }
    }
    return failure;
  }

  private static Throwable kept(Throwable thrown) {
    Strand strand = Strand.current();
    if (strand != null) {
      strand.unwindIfOver();
      CallHooks.keepFailure();
    }
    return thrown;
  }
}
