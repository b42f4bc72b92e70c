package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.framework.Reflect;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds TestNG's classes, some of which move between releases along with its invoker. */
final class Internals {
  static final List<String> TEAR_DOWN_FILTERS =
      List.of(
          "filterTeardownConfigurationMethods",
          "filterLastTimeRunnableTeardownConfigurationMethods");

  private static final String REPORTER = "org.testng.Reporter";

  private final Class<?> invoker;

  Internals(Class<?> invoker) {
    this.invoker = invoker;
  }

  /** A name without a package is that of a class beside the invoker. */
  Class<?> type(String name) throws ClassNotFoundException {
    String full = name.contains(".") ? name : invoker.getPackageName() + "." + name;
    return Class.forName(full, true, invoker.getClassLoader());
  }

  /** The method of one of these names. Of its overloads, the one that takes no list. */
  Method method(String type, List<String> names) throws ReflectiveOperationException {
    for (Method method : type(type).getDeclaredMethods()) {
      if (names.contains(method.getName())
          && !List.of(method.getParameterTypes()).contains(List.class)) {
        return method;
      }
    }
    throw new NoSuchMethodException(type + "." + names);
  }

  Object currentResult() throws Throwable {
    Method getter = method(REPORTER, List.of("getCurrentTestResult"));
    return Objects.requireNonNull(Reflect.invoke(getter, null, null));
  }

  void makeCurrent(Object result) throws Throwable {
    Reflect.invoke(method(REPORTER, List.of("setCurrentTestResult")), null, new Object[] {result});
  }

  static @Nullable Object field(Object target, String name) throws NoSuchFieldException {
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      if (Arrays.stream(type.getDeclaredFields()).anyMatch(each -> each.getName().equals(name))) {
        return Reflect.field(target, type, name);
      }
    }
    throw new NoSuchFieldException(target.getClass().getName() + "." + name);
  }

  /** Reflection would fail on these types, whose other methods name the optional Guice. */
  Object annotationFinder(Object testContext) throws Throwable {
    Class<?> suites = type("org.testng.ISuite");
    MethodType finder =
        MethodType.methodType(type("org.testng.internal.annotations.IAnnotationFinder"));
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    Object suite =
        lookup
            .findVirtual(type("org.testng.ITestContext"), "getSuite", MethodType.methodType(suites))
            .invoke(testContext);
    return lookup.findVirtual(suites, "getAnnotationFinder", finder).invoke(suite);
  }

  /** For a class with one constructor. */
  Object make(String type, Object... arguments) throws ReflectiveOperationException {
    Constructor<?> constructor = type(type).getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return constructor.newInstance(arguments);
  }

  Throwable exception(String type, String message) throws ReflectiveOperationException {
    return (Throwable) type(type).getConstructor(String.class).newInstance(message);
  }
}
