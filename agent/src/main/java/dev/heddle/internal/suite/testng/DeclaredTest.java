package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.TestPlace;
import dev.heddle.internal.suite.framework.Reflect;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What TestNG knows of the test that it is about to invoke.
 *
 * @param method an {@code ITestNGMethod}
 * @param beforeMethods an array of them
 * @param afterMethods another
 */
record DeclaredTest(
    Object invoker, Object method, Object beforeMethods, Object afterMethods, TestPlace place) {
  private static final String PARALLEL_ROW = ".TestMethodWithDataProviderMethodWorker";

  /** TestNG 7 passes in one object what 6 passes one by one. */
  static DeclaredTest of(HeldCall invocation) throws Throwable {
    Object all = invocation.find("TestMethodArguments");
    Object method =
        all == null ? invocation.get("ITestNGMethod") : Reflect.get(all, "getTestMethod");
    Object instance = all == null ? invocation.get("Object") : Reflect.get(all, "getInstance");
    int row = (int) (all == null ? invocation.get("int") : Reflect.get(all, "getParametersIndex"));
    Object before =
        all == null ? invocation.get("ITestNGMethod[]") : Reflect.get(all, "getBeforeMethods");
    Object after =
        all == null ? invocation.second("ITestNGMethod[]") : Reflect.get(all, "getAfterMethods");
    Object testClass = Reflect.get(method, "getTestClass");
    Method declared = javaMethod(method);
    String suffix =
        instanceNumber(testClass, instance)
            + (row > 0 || declared.getParameterCount() > 0 ? "[" + (row + 1) + "]" : "");
    List<Class<?>> classes = List.of((Class<?>) Reflect.get(testClass, "getRealClass"));
    return new DeclaredTest(
        invocation.receiver(),
        method,
        before,
        after,
        new TestPlace(classes, declared, declared.getName(), suffix));
  }

  Internals internals() {
    return new Internals(invoker.getClass());
  }

  /** Why it cannot be explored; null if it can. */
  @Nullable String obstacle() throws Throwable {
    if ((any(beforeMethods, "isFirstTimeOnly") || any(afterMethods, "isLastTimeOnly"))
        && StackWalker.getInstance()
            .walk(
                frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(PARALLEL_ROW)))) {
      return "Its rows run in parallel, so any of them may get its firstTimeOnly or lastTimeOnly method.";
    }
    return Listeners.obstacle(invoker);
  }

  /** TestNG tells the last invocation by its count, which by then includes this one. */
  Object tearDownMethods() throws Throwable {
    Method filter = internals().method("TestNgMethodUtils", Internals.TEAR_DOWN_FILTERS);
    AtomicInteger count =
        any(afterMethods, "isLastTimeOnly")
            ? (AtomicInteger)
                Objects.requireNonNull(Internals.field(method, "m_currentInvocationCount"))
            : new AtomicInteger();
    count.incrementAndGet();
    try {
      return Objects.requireNonNull(
          Reflect.invoke(filter, null, new Object[] {method, afterMethods}));
    } finally {
      count.decrementAndGet();
    }
  }

  private static boolean any(Object methods, String property) throws Throwable {
    for (Object each : (Object[]) methods) {
      if ((boolean) Reflect.get(each, property)) {
        return true;
      }
    }
    return false;
  }

  static Method javaMethod(Object method) throws Throwable {
    return (Method) Reflect.get(Reflect.get(method, "getConstructorOrMethod"), "getMethod");
  }

  /** The order in which a factory made its instances repeats; that in which they run does not. */
  @SuppressWarnings("ReferenceEquality")
  private static String instanceNumber(Object testClass, Object instance) throws Throwable {
    Object[] instances = (Object[]) Reflect.get(testClass, "getInstances", false);
    for (int i = 0; instances.length > 1 && i < instances.length; i++) {
      Object each = instances[i];
      boolean wrapped = each.getClass().getName().startsWith("org.testng.internal.");
      if ((wrapped ? Reflect.get(each, "getInstance") : each) == instance) {
        return "[instance " + (i + 1) + "]";
      }
    }
    return "";
  }
}
