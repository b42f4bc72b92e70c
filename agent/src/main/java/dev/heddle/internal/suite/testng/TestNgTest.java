package dev.heddle.internal.suite.testng;

import dev.heddle.internal.hook.region.CallHooks;
import dev.heddle.internal.primitive.wait.Interrupts;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.suite.run.SuiteTest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test of TestNG with its set-up and tear-down. All runs share the instance that TestNG made. */
final class TestNgTest implements SuiteTest {
  private final List<SuiteMethod> setUp;
  private final SuiteMethod body;
  private final List<SuiteMethod> tearDown;
  private final Judge judge;
  private final @Nullable String obstacle;
  private boolean called = true;
  private boolean passed;
  private boolean tornDown = true;

  TestNgTest(
      List<SuiteMethod> setUp,
      SuiteMethod body,
      List<SuiteMethod> tearDown,
      Judge judge,
      @Nullable String obstacle) {
    this.setUp = setUp;
    this.body = body;
    this.tearDown = tearDown;
    this.judge = judge;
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
    judge.reset();
    Throwable unready = configure(setUp, null);
    Throwable failure = unready != null ? unready : judge.failure(runBody());
    // A normal run that decides the test leaves the tear-down to TestNG, after the listeners.
    tornDown = Strand.current() != null || passed || unready != null;
    if (tornDown && !tearDown.isEmpty()) {
      judge.show(failure);
      Throwable untidy = configure(tearDown, unready);
      failure = failure != null ? failure : untidy;
    }
    judge.reset();
    if (failure != null) {
      throw failure;
    }
    passed = true;
  }

  /** Whether TestNG is to leave out its own calls of the tear-down methods. */
  boolean isTornDown() {
    return tornDown;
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
    } else if (!tearDown.isEmpty()) {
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
