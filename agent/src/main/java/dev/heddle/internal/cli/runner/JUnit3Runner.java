package dev.heddle.internal.cli.runner;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Runs a test in the style of JUnit 3, with the API that both 3.8 and 4 have. */
public final class JUnit3Runner {
  private static final String FRAMEWORK = "junit.framework.";

  private JUnit3Runner() {}

  public static boolean runs(Class<?> type) {
    Class<?> ancestor = type;
    while (ancestor != null && !ancestor.getName().equals(FRAMEWORK + "TestCase")) {
      ancestor = ancestor.getSuperclass();
    }
    return ancestor != null
        && Arrays.stream(type.getAnnotations())
            .noneMatch(each -> each.annotationType().getName().equals("org.junit.runner.RunWith"));
  }

  /**
   * Returns what the tests threw. A {@code suite()} is run whole, as no test can be taken out of a
   * decorator.
   */
  public static List<Throwable> run(Class<?> type, String name, BooleanSupplier replayed)
      throws ReflectiveOperationException {
    Optional<Method> suite = suiteOf(type);
    Object test = suite.isPresent() ? suite.get().invoke(null) : single(type, name);
    Class<?> results = Class.forName(FRAMEWORK + "TestResult");
    Object result = results.getConstructor().newInstance();
    Class.forName(FRAMEWORK + "Test").getMethod("run", results).invoke(test, result);

    List<Throwable> thrown = new ArrayList<>();
    for (String kind : List.of("failures", "errors")) {
      for (Object failure :
          Collections.list((Enumeration<?>) results.getMethod(kind).invoke(result))) {
        thrown.add((Throwable) failure.getClass().getMethod("thrownException").invoke(failure));
      }
    }
    if (!replayed.getAsBoolean() && !thrown.isEmpty()) {
      throw Unreachable.because(type, thrown.get(0));
    }
    return thrown;
  }

  /** A nested or anonymous test without one of its own is made by that of the class around it. */
  private static Optional<Method> suiteOf(Class<?> type) {
    Optional<Method> own =
        Arrays.stream(type.getMethods())
            .filter(method -> method.getName().equals("suite") && method.getParameterCount() == 0)
            .filter(method -> Modifier.isStatic(method.getModifiers()))
            .findFirst();
    Class<?> outer = type.getEnclosingClass();
    return own.isPresent() || outer == null || standsAlone(type) ? own : suiteOf(outer);
  }

  /** Whether JUnit can make the test from its name. */
  private static boolean standsAlone(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && Arrays.stream(type.getConstructors())
            .map(constructor -> List.of(constructor.getParameterTypes()))
            .anyMatch(
                parameters -> parameters.isEmpty() || parameters.equals(List.of(String.class)));
  }

  private static Object single(Class<?> type, String name) throws ReflectiveOperationException {
    return Class.forName(FRAMEWORK + "TestSuite")
        .getMethod("createTest", Class.class, String.class)
        .invoke(null, type, name);
  }
}
