package dev.heddle.internal.junit;

import dev.heddle.junit.ExploreInterleavings;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;

/** Finds the members that a test calls, refuses misuse, and makes the rest accessible. */
final class Members {
  private Members() {}

  static void requireUsable(TestClass testClass) {
    String name = testClass.type().getName();
    require(
        !testClass.isAnnotatedInVain(),
        name + " has @ExploreInterleavings but no test: mark its test methods with @Test.");
    require(
        testClass.outer() == null || AnnotationSupport.isAnnotated(testClass.type(), Nested.class),
        name + " is an inner class with explored tests, so it must be @Nested or static.");
  }

  static Constructor<?> constructor(TestClass testClass) {
    TestClass outer = testClass.outer();
    for (Constructor<?> constructor : testClass.type().getDeclaredConstructors()) {
      if (constructor.getParameterCount() == (outer == null ? 0 : 1)) {
        constructor.setAccessible(true);
        return constructor;
      }
    }
    throw new JUnitException(
        testClass.type().getName() + " needs a constructor without parameters to be explored.");
  }

  static Method test(Method method) {
    require(
        !Modifier.isPrivate(method.getModifiers()),
        describe(method, ExploreInterleavings.class) + " must not be private.");
    return callable(method, ExploreInterleavings.class);
  }

  /** A superclass's methods come first. */
  static List<Method> setUps(Class<?> type, Class<? extends Annotation> role) {
    return find(type, role, HierarchyTraversalMode.TOP_DOWN);
  }

  /** A superclass's methods come last. */
  static List<Method> tearDowns(Class<?> type, Class<? extends Annotation> role) {
    return find(type, role, HierarchyTraversalMode.BOTTOM_UP);
  }

  private static List<Method> find(
      Class<?> type, Class<? extends Annotation> role, HierarchyTraversalMode order) {
    return AnnotationSupport.findAnnotatedMethods(type, role, order).stream()
        .map(method -> callable(method, role))
        .toList();
  }

  private static Method callable(Method method, Class<? extends Annotation> role) {
    String name = describe(method, role);
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    if (role == BeforeAll.class || role == AfterAll.class) {
      require(isStatic, name + " must be static: every execution has a fresh instance.");
    } else {
      require(!isStatic, name + " must not be static.");
    }
    require(
        method.getParameterCount() == 0,
        name + " must not have parameters: Heddle runs no parameter resolvers.");
    require(method.getReturnType() == void.class, name + " must return void.");
    method.setAccessible(true);
    return method;
  }

  private static String describe(Method method, Class<? extends Annotation> role) {
    return "@%s method %s.%s"
        .formatted(role.getSimpleName(), method.getDeclaringClass().getName(), method.getName());
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new JUnitException(problem);
    }
  }
}
