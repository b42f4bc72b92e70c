package dev.heddle.internal.suite.testng;

import dev.heddle.internal.hook.region.RegionHooks;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.suite.framework.Reflect;
import dev.heddle.internal.suite.run.Failures;
import org.jspecify.annotations.Nullable;

/** Decides one run of a test as TestNG would, and keeps its {@code ITestResult} in step. */
final class Judge {
  private static final int SUCCESS = 1;
  private static final int FAILURE = 2;
  private static final int SKIP = 3;
  private static final int STARTED = 16;
  private static final String SKIPPED = "org.testng.SkipException";

  private final Internals internals;
  private final Object method;
  private final Object result;
  private final Object expected;
  private final @Nullable Object named;

  Judge(DeclaredTest test, Object result) throws Throwable {
    this.internals = test.internals();
    this.method = test.method();
    this.result = result;
    Object instance = Reflect.call(result, "getInstance");
    named = internals.type("org.testng.ITest").isInstance(instance) ? instance : null;
    Object finder = internals.annotationFinder(Reflect.get(result, "getTestContext"));
    Object messages =
        internals.make("org.testng.internal.RegexpExpectedExceptionsHolder", finder, method);
    expected = internals.make("ExpectedExceptionsHolder", finder, method, messages);
  }

  /** The failure of a test method that threw this, or returned. It may also set its own result. */
  @Nullable Throwable failure(@Nullable Throwable thrown) throws Throwable {
    Throwable own = thrown != null ? thrown : ownFailure();
    return thrown == null && status() == SKIP ? own : compare(own);
  }

  /** What the suite's code has said by setting the result's status, if that is no success. */
  @Nullable Throwable ownFailure() throws Throwable {
    if (status() == SKIP) {
      return internals.exception(SKIPPED, "The test set its status to SKIP.");
    } else if (status() != FAILURE) {
      return null;
    }
    Throwable given = (Throwable) Reflect.call(result, "getThrowable");
    return given != null ? given : new AssertionError("The test set its status to FAILURE.");
  }

  /** TestNG makes the result after the set-up, in which an {@code ITest} may choose its name. */
  void begin() throws Throwable {
    reset();
    if (Strand.current() == null) {
      internals.makeCurrent(result);
    }
    Object name = named == null ? null : Reflect.call(named, "getTestName");
    if (name != null && Reflect.find(result.getClass(), "setTestName", 1) != null) {
      Reflect.call(result, "setTestName", name);
    }
  }

  /**
   * Marks the test as skipped for a failure of its set-up, and returns an exception that says so.
   */
  Throwable skip(@Nullable Throwable cause) throws Throwable {
    set(SKIP, cause);
    return internals.exception(SKIPPED, "Its set-up did not succeed.");
  }

  boolean expects(Throwable thrown) throws Throwable {
    return compare(thrown) == null;
  }

  /** Tear-down methods can ask for the result. */
  void show(@Nullable Throwable failure) throws Throwable {
    set(failure == null ? SUCCESS : Failures.isFailedAssumption(failure) ? SKIP : FAILURE, failure);
    Reflect.call(result, "setEndMillis", Reflect.get(result, "getStartMillis"));
  }

  void reset() throws Throwable {
    set(STARTED, null);
  }

  private int status() throws Throwable {
    return (int) Reflect.get(result, "getStatus");
  }

  private void set(int status, @Nullable Throwable failure) throws Throwable {
    Reflect.call(result, "setStatus", status);
    Reflect.call(result, "setThrowable", new Object[] {failure});
  }

  /** Sealed, since TestNG's other threads use the same cache of annotations. */
  private @Nullable Throwable compare(@Nullable Throwable thrown) throws Throwable {
    int token = RegionHooks.enterRegion(RegionHooks.SEALED);
    try {
      if (thrown == null) {
        return (Throwable) Reflect.call(expected, "noException", method);
      } else if ((boolean) Reflect.get(expected, "isExpectedException", thrown)) {
        return null;
      }
      return Failures.isFailedAssumption(thrown)
          ? thrown
          : (Throwable) Reflect.get(expected, "wrongException", thrown);
    } finally {
      RegionHooks.leaveRegion(token);
    }
  }
}
