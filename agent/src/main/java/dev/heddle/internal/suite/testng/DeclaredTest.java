package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.TestPlace;
import dev.heddle.internal.suite.framework.Reflect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * What TestNG knows of the test that it is about to invoke.
 *
 * @param method an {@code ITestNGMethod}
 * @param afterMethods an array of them
 */
record DeclaredTest(Object invoker, Object method, Object afterMethods, TestPlace place) {

  /** TestNG 7 passes in one object what 6 passes one by one. */
  static DeclaredTest of(HeldCall invocation) throws Throwable {
    Object all = invocation.find("TestMethodArguments");
    Object method =
        all == null ? invocation.get("ITestNGMethod") : Reflect.get(all, "getTestMethod");
    Object instance = all == null ? invocation.get("Object") : Reflect.get(all, "getInstance");
    int row = (int) (all == null ? invocation.get("int") : Reflect.get(all, "getParametersIndex"));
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
        after,
        new TestPlace(classes, declared, declared.getName(), suffix));
  }

  Internals internals() {
    return new Internals(invoker.getClass());
  }

  /** Its tear-down methods, except those that follow only the last invocation. */
  Object[] tearDownMethods() throws Throwable {
    Method filter = internals().method("TestNgMethodUtils", Internals.TEAR_DOWN_FILTERS);
    Object[] all =
        (Object[])
            Objects.requireNonNull(
                Reflect.invoke(filter, null, new Object[] {method, afterMethods}));
    List<Object> everyTime = new ArrayList<>();
    for (Object each : all) {
      if (!(boolean) Reflect.get(each, "isLastTimeOnly")) {
        everyTime.add(each);
      }
    }
    return everyTime.toArray(Arrays.copyOf(all, 0));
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
