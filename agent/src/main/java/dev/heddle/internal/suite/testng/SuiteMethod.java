package dev.heddle.internal.suite.testng;

import dev.heddle.internal.hook.region.CallHooks;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.suite.framework.Reflect;
import dev.heddle.internal.suite.framework.VirtualAlarm;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A test, set-up or tear-down method with its arguments, which can be called again and again. */
final class SuiteMethod {
  private static final Set<String> TIMED =
      Set.of("invokeWithTimeout", "invokeMethodConsideringTimeout");
  private static final Set<String> AROUND_EACH =
      Set.of("org.testng.annotations.BeforeMethod", "org.testng.annotations.AfterMethod");
  private static final Set<String> WRAPPERS =
      Set.of("ThreadExecutionException", "TestNGRuntimeException");

  final Method method;
  final boolean alwaysRuns;
  private final Internals internals;
  private final HeldCall call;
  private final long timeout;
  private final int repetitions;

  /** TestNG's way to call it on the current thread, with the arguments for that. */
  private final Method direct;

  private final Object[] arguments;

  /** Takes an {@code ITestNGMethod}, TestNG's call of it, and that call's {@code ITestResult}. */
  SuiteMethod(Internals internals, Object declared, HeldCall call, Object result) throws Throwable {
    this.internals = internals;
    this.call = call;
    method = target(declared, call);
    alwaysRuns = asksToRunAlways(method);
    long ofEach = (long) Reflect.get(declared, "getTimeOut");
    long ofAll = (long) Reflect.get(declared, "getInvocationTimeOut");
    timeout = !TIMED.contains(call.name) ? 0 : ofEach > 0 ? ofEach : ofAll;
    repetitions = timeout > 0 && ofAll > 0 ? (int) Reflect.get(declared, "getInvocationCount") : 1;

    Object instance = call.get("Object");
    Object values = call.get("Object[]");
    Object hookable = call.find("IHookable");
    Object hook = hookable != null ? hookable : call.find("IConfigurable");
    String helper =
        hook == null ? "invokeMethod" : hookable != null ? "invokeHookable" : "invokeConfigurable";
    direct = internals.method("MethodInvocationHelper", List.of(helper));
    arguments =
        hook == null
            ? new Object[] {method, instance, values}
            : new Object[] {instance, values, hook, method, result};
  }

  /** The call is asked first: under {@code testng.memory.friendly}, the other may not know. */
  static Method target(Object declared, HeldCall call) throws Throwable {
    return call.find("Method") instanceof Method given ? given : DeclaredTest.javaMethod(declared);
  }

  /** Throws what the method threw, and returns false if a hook chose not to call it. */
  boolean run() throws Throwable {
    Strand strand = Strand.current();
    Object called;
    if (strand == null) {
      called = runNormally();
    } else if (timeout <= 0) {
      called = runHere();
    } else {
      called =
          new VirtualAlarm(strand, Duration.ofMillis(timeout)).watch(this::runHere, this::timedOut);
    }
    return !Boolean.FALSE.equals(called);
  }

  private @Nullable Object runNormally() throws Throwable {
    try {
      return call.proceed();
    } catch (Throwable thrown) {
      throw unwrapped(thrown);
    }
  }

  private @Nullable Object runHere() throws Throwable {
    try {
      for (int i = 1; i < repetitions; i++) {
        Reflect.invoke(direct, null, arguments);
        // No fingerprint has this count, and the next repetition must not pass for a cycle.
        CallHooks.keepFailure();
      }
      return Reflect.invoke(direct, null, arguments);
    } catch (InvocationTargetException thrown) {
      throw unwrapped(thrown);
    }
  }

  boolean hasTimeOut() {
    return timeout > 0;
  }

  Throwable timedOut() throws ReflectiveOperationException {
    String name = method.getDeclaringClass().getName() + "." + method.getName();
    return internals.exception(
        "org.testng.internal.thread.ThreadTimeoutException",
        "Method " + name + "() didn't finish within the time-out " + timeout);
  }

  private static boolean asksToRunAlways(Method method) throws Throwable {
    for (Annotation annotation : method.getAnnotations()) {
      if (AROUND_EACH.contains(annotation.annotationType().getName())
          && (boolean) Reflect.get(annotation, "alwaysRun")) {
        return true;
      }
    }
    return false;
  }

  static Throwable unwrapped(Throwable thrown) {
    Throwable cause = thrown.getCause();
    if (cause != null && WRAPPERS.contains(thrown.getClass().getSimpleName())) {
      return WRAPPERS.contains(cause.getClass().getSimpleName()) ? unwrapped(cause) : cause;
    }
    return cause != null && thrown instanceof InvocationTargetException ? cause : thrown;
  }
}
