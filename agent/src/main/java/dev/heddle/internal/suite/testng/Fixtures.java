package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.framework.Reflect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The set-up and tear-down of one invocation. TestNG first goes through them in silence, which
 * selects the methods and their arguments. It then does so once in earnest, and leaves out the
 * calls that an execution has made.
 */
final class Fixtures {
  final List<SuiteMethod> setUp = new ArrayList<>();
  final List<SuiteMethod> tearDown = new ArrayList<>();
  private final DeclaredTest declared;
  private @Nullable HeldCall putOff;
  private @Nullable List<SuiteMethod> listing;
  private boolean made;
  private boolean claimed;
  private boolean troubled;
  private @Nullable Throwable failure;

  Fixtures(DeclaredTest declared) {
    this.declared = declared;
  }

  void putOff(HeldCall wholeSetUp) {
    putOff = wholeSetUp;
  }

  boolean isListing() {
    return listing != null;
  }

  /** Returns false if TestNG would skip one of the methods, or has no arguments for it. */
  boolean list(Object result) throws Throwable {
    HeldCall call = Objects.requireNonNull(putOff).with("ITestResult", result);
    putOff = call;
    try {
      listing = setUp;
      call.proceed();
      listing = tearDown;
      call.with("ITestNGMethod[]", declared.tearDownMethods()).proceed();
    } finally {
      listing = null;
      declared.internals().makeCurrent(result);
    }
    return !troubled;
  }

  /** From now on, TestNG only tells its reporters of the methods that were listed. */
  void markAsCalled() {
    made = true;
  }

  /** Has TestNG go through the set-up that was put off. Returns the first failure in it. */
  @Nullable Throwable catchUp() throws Throwable {
    HeldCall call = putOff;
    putOff = null;
    if (call != null) {
      call.proceed();
    }
    return failure;
  }

  /** Returns true for a call that is left out, which tells TestNG that it was made. */
  @Nullable Object configure(HeldCall call) throws Throwable {
    Object result = call.get("ITestResult");
    Object given = call.find("ITestNGMethod");
    Object method = given != null ? given : Reflect.get(result, "getMethod");
    if (listing != null) {
      return listing.add(new SuiteMethod(declared.internals(), method, call, result));
    }
    Method target = SuiteMethod.target(method, call);
    boolean before = (boolean) Reflect.get(method, "isBeforeMethodConfiguration");
    if (made && (before ? setUp : tearDown).stream().anyMatch(each -> each.method.equals(target))) {
      return true;
    }
    return TestNgEntry.aside(call);
  }

  /** TestNG records that a method has failed or was skipped. */
  @Nullable Object record(HeldCall call) throws Throwable {
    troubled = true;
    if (listing == null) {
      call.proceed();
      failure =
          failure != null
              ? failure
              : (Throwable) Reflect.call(call.get("ITestResult"), "getThrowable");
    }
    return null;
  }

  /** TestNG grants a {@code firstTimeOnly} method once, and the listing must not use that up. */
  boolean claim(HeldCall call) throws Throwable {
    boolean granted = (listing == null && claimed) || Boolean.TRUE.equals(call.proceed());
    claimed = listing != null && (claimed || granted);
    return granted;
  }
}
