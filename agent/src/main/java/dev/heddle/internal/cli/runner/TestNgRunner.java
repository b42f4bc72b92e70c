package dev.heddle.internal.cli.runner;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Calls the TestNG on the test's class path. Its version is the user's, hence the reflection. */
public final class TestNgRunner {
  private static final String TESTNG = "org.testng.";

  private TestNgRunner() {}

  /**
   * Runs the class up to the replayed test, which may count on those before it. Returns what they
   * threw.
   */
  public static List<Throwable> run(Class<?> type, BooleanSupplier replayed)
      throws ReflectiveOperationException {
    Object xmlClass = type("xml.XmlClass").getConstructor(Class.class).newInstance(type);
    Object suite = type("xml.XmlSuite").getConstructor().newInstance();
    Object test = type("xml.XmlTest").getConstructor(suite.getClass()).newInstance(suite);
    set(test, "setXmlClasses", List.class, listOf(xmlClass));

    Object results = type("TestListenerAdapter").getConstructor().newInstance();
    Object testNg = type("TestNG").getConstructor(boolean.class).newInstance(false);
    set(testNg, "setXmlSuites", List.class, listOf(suite));
    set(testNg, "setVerbose", int.class, 0);
    set(testNg, "addListener", type("ITestNGListener"), results);
    set(testNg, "addListener", type("ITestNGListener"), skipper(replayed));
    try {
      testNg.getClass().getMethod("run").invoke(testNg);
    } catch (InvocationTargetException e) {
      if (!replayed.getAsBoolean()) {
        throw Unreachable.because(type, e.getCause());
      }
      throw e;
    }

    List<Throwable> thrown = new ArrayList<>();
    for (String kind : List.of("getFailedTests", "getConfigurationFailures")) {
      for (Object result : (List<?>) results.getClass().getMethod(kind).invoke(results)) {
        thrown.add((Throwable) type("ITestResult").getMethod("getThrowable").invoke(result));
      }
    }
    if (!replayed.getAsBoolean() && !thrown.isEmpty()) {
      throw Unreachable.because(type, thrown.get(0));
    }
    return thrown;
  }

  /** The tests after the replayed one have no bearing on it, and might never end. */
  private static Object skipper(BooleanSupplier replayed) throws ClassNotFoundException {
    Class<?> listeners = type("IInvokedMethodListener");
    InvocationHandler handler =
        (self, callback, arguments) -> {
          if (callback.getDeclaringClass() == Object.class) {
            return callback.getName().equals("equals")
                ? self == arguments[0]
                : callback.invoke(replayed);
          } else if (callback.getName().equals("beforeInvocation")
              && replayed.getAsBoolean()
              && (boolean) type("IInvokedMethod").getMethod("isTestMethod").invoke(arguments[0])) {
            throw (Throwable)
                type("SkipException")
                    .getConstructor(String.class)
                    .newInstance("The replay is over.");
          }
          return callback.getName().equals("isEnabled") ? true : null;
        };
    return Proxy.newProxyInstance(listeners.getClassLoader(), new Class<?>[] {listeners}, handler);
  }

  private static void set(Object target, String setter, Class<?> parameter, Object value)
      throws ReflectiveOperationException {
    target.getClass().getMethod(setter, parameter).invoke(target, value);
  }

  private static List<Object> listOf(Object element) {
    return new ArrayList<>(List.of(element));
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName(TESTNG + name);
  }
}
