package dev.heddle.internal.cli.runner;

import java.util.ArrayList;
import java.util.List;

/** Calls the TestNG on the test's class path. Its version is the user's, hence the reflection. */
public final class TestNgRunner {
  private static final String TESTNG = "org.testng.";

  private TestNgRunner() {}

  /** Runs the method after those that it depends on, and returns what they threw. */
  public static List<Throwable> run(Class<?> type, String method)
      throws ReflectiveOperationException {
    Object include = type("xml.XmlInclude").getConstructor(String.class).newInstance(method);
    Object xmlClass = type("xml.XmlClass").getConstructor(Class.class).newInstance(type);
    set(xmlClass, "setIncludedMethods", List.class, listOf(include));
    Object suite = type("xml.XmlSuite").getConstructor().newInstance();
    Object test = type("xml.XmlTest").getConstructor(suite.getClass()).newInstance(suite);
    set(test, "setXmlClasses", List.class, listOf(xmlClass));

    Object results = type("TestListenerAdapter").getConstructor().newInstance();
    Object testNg = type("TestNG").getConstructor(boolean.class).newInstance(false);
    set(testNg, "setXmlSuites", List.class, listOf(suite));
    set(testNg, "setVerbose", int.class, 0);
    set(testNg, "addListener", type("ITestNGListener"), results);
    testNg.getClass().getMethod("run").invoke(testNg);

    List<Throwable> thrown = new ArrayList<>();
    for (String kind : List.of("getFailedTests", "getConfigurationFailures")) {
      for (Object result : (List<?>) results.getClass().getMethod(kind).invoke(results)) {
        thrown.add((Throwable) type("ITestResult").getMethod("getThrowable").invoke(result));
      }
    }
    return thrown;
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
