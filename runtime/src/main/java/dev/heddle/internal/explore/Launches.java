package dev.heddle.internal.explore;

import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.scheduler.step.Frames;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Finds the main method or JUnit test under a call of Heddle, and counts the calls of each. */
public final class Launches {
  private static final Set<String> TEST_ANNOTATIONS =
      Set.of("org.junit.platform.commons.annotation.Testable", "org.junit.Test");
  private static final Map<String, AtomicInteger> CALLS = new ConcurrentHashMap<>();

  private Launches() {}

  /** To be called once for each call. Returns null if no command could reach it again. */
  public static @Nullable Launch of(StackTraceElement[] stack) {
    int bottom = stack.length - 1;
    while (bottom > 0
        && (isReflection(stack[bottom]) || Frames.isHeddle(stack[bottom].getClassName()))) {
      bottom--;
    }
    boolean underRunner = false;
    for (int i = 0; i < bottom; i++) {
      if (!isReflection(stack[i]) && isReflection(stack[i + 1])) {
        underRunner = true;
        Class<?> type = onClassPath(stack[i]);
        if (type != null && isTest(type, stack[i].getMethodName())) {
          return count(type, stack[i], TestId.Kind.JUNIT);
        }
      }
    }
    // Running the main method of a test runner again would run a whole suite.
    Class<?> type =
        underRunner || !stack[bottom].getMethodName().equals("main")
            ? null
            : onClassPath(stack[bottom]);
    return type == null ? null : count(type, stack[bottom], TestId.Kind.MAIN);
  }

  private static Launch count(Class<?> type, StackTraceElement frame, TestId.Kind kind) {
    String key = type.getName() + "#" + frame.getMethodName();
    CALLS.putIfAbsent(key, new AtomicInteger());
    int call = Objects.requireNonNull(CALLS.get(key)).incrementAndGet();
    return new Launch(
        type.getName(), frame.getMethodName(), kind, call, type.desiredAssertionStatus());
  }

  private static boolean isReflection(StackTraceElement frame) {
    return Frames.isPlumbing(frame.getClassName());
  }

  private static @Nullable Class<?> onClassPath(StackTraceElement frame) {
    try {
      return Class.forName(frame.getClassName(), false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException | LinkageError elsewhere) {
      return null;
    }
  }

  /** A stack does not say which subclass runs the test of an abstract class. */
  private static boolean isTest(Class<?> type, String methodName) {
    try {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(methodName) && marksATest(method, new HashSet<>())) {
          return !Modifier.isAbstract(type.getModifiers());
        }
      }
      return false;
    } catch (LinkageError missingDependency) {
      return false;
    }
  }

  private static boolean marksATest(AnnotatedElement element, Set<Class<?>> visited) {
    for (Annotation annotation : element.getAnnotations()) {
      Class<?> type = annotation.annotationType();
      if (TEST_ANNOTATIONS.contains(type.getName())
          || (visited.add(type) && marksATest(type, visited))) {
        return true;
      }
    }
    return false;
  }
}
