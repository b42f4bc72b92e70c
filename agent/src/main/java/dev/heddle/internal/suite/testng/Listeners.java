package dev.heddle.internal.suite.testng;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the suite's own listeners from reporters. One of its own may prepare or decide a test, so
 * no execution is complete without it. It may as well write a report, which no rollback undoes.
 */
final class Listeners {
  /** The packages of TestNG, and of the tools that run it. These only report what they hear. */
  private static final List<String> REPORTERS =
      List.of(
          "org.testng.",
          "org.junit.support.testng.",
          "org.apache.maven.surefire.",
          "org.gradle.",
          "com.intellij.rt.",
          "dev.heddle.internal.");

  private static final List<String> KINDS =
      List.of(
          "IInvokedMethodListener",
          "IInvokedMethodListener2",
          "ITestListener",
          "IConfigurationListener",
          "IConfigurationListener2");

  private Listeners() {}

  /** Names a listener that takes part in each test of this invoker; null if none does. */
  static @Nullable String obstacle(Object invoker) throws ReflectiveOperationException {
    for (Object listener : all(invoker)) {
      Class<?> type = listener.getClass();
      Class<?> author =
          Proxy.isProxyClass(type) ? Proxy.getInvocationHandler(listener).getClass() : type;
      if (!isReporter(author) && hearsOfTests(type, type)) {
        return "The listener %s takes part in it, and Heddle explores no listeners."
            .formatted(author.getName());
      }
    }
    return null;
  }

  private static List<Object> all(Object invoker) throws ReflectiveOperationException {
    List<Object> all = new ArrayList<>();
    if (Internals.field(invoker, "m_invokedMethodListeners") instanceof Collection<?> invoked) {
      all.addAll(invoked);
    }
    Class<?> notifiers =
        new Internals(invoker.getClass()).type("org.testng.internal.ITestResultNotifier");
    for (String getter : List.of("getTestListeners", "getConfigurationListeners")) {
      all.addAll(
          (Collection<?>)
              notifiers.getMethod(getter).invoke(Internals.field(invoker, "m_notifier")));
    }
    return all;
  }

  /** Whether the listener has its own code for a callback of the ancestor that gets a result. */
  private static boolean hearsOfTests(Class<?> listener, @Nullable Class<?> ancestor)
      throws NoSuchMethodException {
    if (ancestor == null) {
      return false;
    } else if (isReporter(ancestor) && KINDS.contains(ancestor.getSimpleName())) {
      for (Method callback : ancestor.getMethods()) {
        Class<?>[] parameters = callback.getParameterTypes();
        if (List.of(parameters).stream()
                .anyMatch(each -> each.getSimpleName().equals("ITestResult"))
            && !isReporter(
                listener.getMethod(callback.getName(), parameters).getDeclaringClass())) {
          return true;
        }
      }
    }
    for (Class<?> next : ancestor.getInterfaces()) {
      if (hearsOfTests(listener, next)) {
        return true;
      }
    }
    return hearsOfTests(listener, ancestor.getSuperclass());
  }

  private static boolean isReporter(Class<?> type) {
    return REPORTERS.stream().anyMatch(type.getName()::startsWith);
  }
}
