package dev.heddle.internal.cli.runner;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Calls the JUnit on the test's class path. Its version is the user's, hence the reflection. */
public final class JUnitRunners {
  private static final String LAUNCHER = "org.junit.platform.launcher.";
  private static final String JUNIT_4 = "org.junit.runner.";

  private JUnitRunners() {}

  /** Runs these methods, or without any the whole class. Returns what the tests threw. */
  public static List<Throwable> run(Class<?> type, List<Method> methods)
      throws ReflectiveOperationException {
    if (exists(LAUNCHER + "Launcher")) {
      return onPlatform(type, methods);
    } else if (exists(JUNIT_4 + "JUnitCore")) {
      return onJUnit4(type, methods);
    }
    throw new IllegalArgumentException(
        "The class path has neither junit-platform-launcher nor JUnit 4. Give one that has with -cp.");
  }

  private static List<Throwable> onPlatform(Class<?> type, List<Method> methods)
      throws ReflectiveOperationException {
    Class<?> factory = Class.forName("org.junit.platform.engine.discovery.DiscoverySelectors");
    Method select = factory.getMethod("selectMethod", Class.class, Method.class);
    List<Object> selectors = new ArrayList<>();
    if (methods.isEmpty()) {
      selectors.add(factory.getMethod("selectClass", Class.class).invoke(null, type));
    }
    for (Method method : methods) {
      selectors.add(select.invoke(null, type, method));
    }
    Class<?> builders = Class.forName(LAUNCHER + "core.LauncherDiscoveryRequestBuilder");
    Object builder = builders.getMethod("request").invoke(null);
    builders.getMethod("selectors", List.class).invoke(builder, selectors);

    Class<?> summaries = Class.forName(LAUNCHER + "listeners.SummaryGeneratingListener");
    Object listener = summaries.getConstructor().newInstance();
    Object listeners = Array.newInstance(Class.forName(LAUNCHER + "TestExecutionListener"), 1);
    Array.set(listeners, 0, listener);
    Object launcher =
        Class.forName(LAUNCHER + "core.LauncherFactory").getMethod("create").invoke(null);
    Class.forName(LAUNCHER + "Launcher")
        .getMethod(
            "execute", Class.forName(LAUNCHER + "LauncherDiscoveryRequest"), listeners.getClass())
        .invoke(launcher, builders.getMethod("build").invoke(builder), listeners);
    String summary = LAUNCHER + "listeners.TestExecutionSummary";
    return thrown(
        summaries.getMethod("getSummary").invoke(listener), summary, summary + "$Failure");
  }

  private static List<Throwable> onJUnit4(Class<?> type, List<Method> methods)
      throws ReflectiveOperationException {
    Class<?> requests = Class.forName(JUNIT_4 + "Request");
    Object request =
        methods.isEmpty()
            ? requests.getMethod("aClass", Class.class).invoke(null, type)
            : requests
                .getMethod("method", Class.class, String.class)
                .invoke(null, type, methods.get(0).getName());
    Class<?> core = Class.forName(JUNIT_4 + "JUnitCore");
    Object result =
        core.getMethod("run", requests).invoke(core.getConstructor().newInstance(), request);
    return thrown(result, JUNIT_4 + "Result", JUNIT_4 + "notification.Failure");
  }

  private static List<Throwable> thrown(Object result, String resultType, String failureType)
      throws ReflectiveOperationException {
    List<Throwable> thrown = new ArrayList<>();
    for (Object failure :
        (List<?>) Class.forName(resultType).getMethod("getFailures").invoke(result)) {
      thrown.add((Throwable) Class.forName(failureType).getMethod("getException").invoke(failure));
    }
    return thrown;
  }

  private static boolean exists(String className) {
    return ClassLoader.getSystemResource(className.replace('.', '/') + ".class") != null;
  }
}
