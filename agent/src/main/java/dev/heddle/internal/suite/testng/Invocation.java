package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.Namesakes;
import dev.heddle.internal.suite.Suite;
import dev.heddle.internal.suite.framework.Reflect;
import dev.heddle.internal.suite.run.ExplorationLock;
import dev.heddle.internal.suite.run.Failures;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows TestNG through one invocation of a test. TestNG takes all its usual steps once, and so
 * tells its listeners once. But its calls of the set-up methods are put off until it calls the
 * test, and those of the tear-down methods are brought forward, so that every execution has them.
 */
final class Invocation {
  private final DeclaredTest declared;
  private final List<SuiteMethod> setUp = new ArrayList<>();
  private final List<SuiteMethod> tearDown = new ArrayList<>();
  private @Nullable HeldCall configurations;
  private @Nullable String obstacle;
  private @Nullable TestNgTest test;
  private boolean listing;

  Invocation(DeclaredTest declared, boolean pooled) {
    this.declared = declared;
    if (pooled) {
      obstacle = "With threadPoolSize, its invocations run side by side on TestNG's own threads.";
    }
  }

  @Nullable Object configureAll(HeldCall call) throws Throwable {
    configurations = call;
    return call.proceed();
  }

  /** Returns true for a call that is left out, which tells TestNG that it was made. */
  @Nullable Object configure(HeldCall call) throws Throwable {
    Object result = call.get("ITestResult");
    Object given = call.find("ITestNGMethod");
    Object method = given != null ? given : Reflect.get(result, "getMethod");
    if (listing) {
      tearDown.add(new SuiteMethod(declared.internals(), method, call, result));
      return true;
    } else if (obstacle == null && (boolean) Reflect.get(method, "isBeforeMethodConfiguration")) {
      setUp.add(new SuiteMethod(declared.internals(), method, call, result));
      return true;
    } else if (test == null) {
      catchUp();
    } else if (test.isTornDown() && isInTearDown(SuiteMethod.target(method, call))) {
      return true;
    }
    return TestNgEntry.aside(call);
  }

  @Nullable Object tell(HeldCall listeners) throws Throwable {
    try {
      return listing ? null : TestNgEntry.aside(listeners);
    } catch (Throwable thrown) {
      if (test != null || setUp.isEmpty() || Failures.isFailedAssumption(thrown)) {
        throw thrown;
      }
      obstacle = "A listener fails unless the set-up has run before it: " + thrown;
      catchUp();
      return TestNgEntry.aside(listeners);
    }
  }

  Object test(HeldCall call) throws Throwable {
    Internals internals = declared.internals();
    Object result =
        Objects.requireNonNull(internals.call("org.testng.Reporter", "getCurrentTestResult"));
    if (obstacle == null) {
      listTearDown(result);
      internals.call("org.testng.Reporter", "setCurrentTestResult", result);
    }
    SuiteMethod body = new SuiteMethod(internals, declared.method(), call, result);
    TestNgTest whole = new TestNgTest(setUp, body, tearDown, new Judge(declared, result), obstacle);
    test = whole;
    try {
      Suite.run(Namesakes.tellApart(declared.place()), Map.of(), whole);
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
    return whole.conclude();
  }

  /** Each run has been held to {@code expectedExceptions}, so the outcome of all is not. */
  @Nullable Object expect(HeldCall call) throws Throwable {
    if (test == null) {
      return call.proceed();
    }
    return switch (call.name) {
      case "isExpectedException" -> false;
      case "wrongException" -> call.get("Throwable");
      default -> null;
    };
  }

  private boolean isInTearDown(Method method) {
    return tearDown.stream().anyMatch(each -> each.method.equals(method));
  }

  /** Has TestNG go through the tear-down in silence, which selects methods and their arguments. */
  private void listTearDown(Object result) throws Throwable {
    listing = true;
    try {
      Objects.requireNonNull(configurations)
          .with("ITestNGMethod[]", declared.tearDownMethods())
          .with("ITestResult", result)
          .proceed();
    } finally {
      listing = false;
    }
  }

  /** Runs the set-up that was put off, for a test that is skipped or cannot be explored. */
  private void catchUp() throws Throwable {
    while (!setUp.isEmpty()) {
      SuiteMethod next = setUp.remove(0);
      ExplorationLock.shared(false, next::run);
    }
  }
}
