package dev.heddle.internal.suite.testng;

import dev.heddle.internal.hook.region.RegionHooks;
import dev.heddle.internal.suite.framework.Reflect;
import dev.heddle.internal.suite.run.Failures;
import org.jspecify.annotations.Nullable;

/** Decides one run of a test as TestNG would, and keeps its {@code ITestResult} in step. */
final class Judge {
  private static final int SUCCESS = 1;
  private static final int FAILURE = 2;
  private static final int SKIP = 3;
  private static final int STARTED = 16;

  private final Internals internals;
  private final Object method;
  private final Object result;
  private final Object expected;

  Judge(DeclaredTest test, Object result) throws Throwable {
    this.internals = test.internals();
    this.method = test.method();
    this.result = result;
    Object finder = internals.annotationFinder(Reflect.get(result, "getTestContext"));
    Object messages =
        internals.make("org.testng.internal.RegexpExpectedExceptionsHolder", finder, method);
    expected = internals.make("ExpectedExceptionsHolder", finder, method, messages);
  }

  /** The failure of a test method that threw this, or returned. It may also set its own result. */
  @Nullable Throwable failure(@Nullable Throwable thrown) throws Throwable {
    int status = (int) Reflect.get(result, "getStatus");
    if (thrown == null && status == SKIP) {
      return internals.exception("org.testng.SkipException", "The test set its status to SKIP.");
    } else if (thrown == null && status == FAILURE) {
      Throwable given = (Throwable) Reflect.call(result, "getThrowable");
      return compare(
          given != null ? given : new AssertionError("The test set its status to FAILURE."));
    }
    return compare(thrown);
  }

  /** Tear-down methods can ask for the result. */
  void show(@Nullable Throwable failure) throws Throwable {
    set(failure == null ? SUCCESS : Failures.isFailedAssumption(failure) ? SKIP : FAILURE, failure);
  }

  void reset() throws Throwable {
    set(STARTED, null);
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
