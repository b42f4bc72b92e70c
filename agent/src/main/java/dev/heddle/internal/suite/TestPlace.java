package dev.heddle.internal.suite;

import dev.heddle.internal.schedule.TestId;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a test is declared.
 *
 * @param classes the test's class, then those that enclose it
 * @param method null if the framework's name for the test is no method's
 * @param invocation such as "[2]", for one of several tests from the same method
 */
public record TestPlace(
    List<Class<?>> classes, @Nullable Method method, String methodName, String invocation) {

  private static final String EXPLORE = "dev.heddle.junit.ExploreInterleavings";
  private static final String TESTNG = "org.testng.annotations.Test";
  private static final String PARAMETERISED = "org.junit.jupiter.params.ParameterizedTest";
  private static final String REPEATED = "org.junit.jupiter.api.RepeatedTest";
  private static final List<String> ORDERING =
      List.of(
          "org.junit.jupiter.api.TestMethodOrder",
          "org.junit.jupiter.api.TestInstance",
          "org.junit.FixMethodOrder");

  public TestId id() {
    return new TestId(className(), methodName + invocation);
  }

  public String className() {
    return classes.get(0).getName();
  }

  /** Without the package. */
  public String name() {
    return className().substring(className().lastIndexOf('.') + 1) + "." + methodName + invocation;
  }

  /** The nearest {@code @ExploreInterleavings}. The agent knows it only by name. */
  public @Nullable Annotation annotation() {
    Annotation own = method == null ? null : find(method, EXPLORE, new HashSet<>());
    return own != null ? own : onClasses(EXPLORE);
  }

  /** Whether it may count on the tests before it. TestNG's all share one instance. */
  public boolean isOrdered() {
    return followsOthers() || isOfTestNg();
  }

  /** Whether its class says so. */
  boolean followsOthers() {
    return ORDERING.stream().anyMatch(name -> onClasses(name) != null);
  }

  /** Whether nothing would show that another JVM has come to it with other arguments. */
  boolean hidesArguments() {
    if (invocation.isEmpty() || method == null) {
      return !invocation.isEmpty();
    } else if (isOfTestNg()) {
      return method.getParameterCount() > 0;
    }
    Annotation parameterised = find(method, PARAMETERISED, new HashSet<>());
    return parameterised == null
        ? find(method, REPEATED, new HashSet<>()) == null
        : !hasItsDefaultName(parameterised);
  }

  private static boolean hasItsDefaultName(Annotation parameterised) {
    try {
      Method name = parameterised.annotationType().getMethod("name");
      return name.getDefaultValue().equals(name.invoke(parameterised));
    } catch (ReflectiveOperationException anotherRelease) {
      return false;
    }
  }

  public boolean isOfTestNg() {
    return (method != null && find(method, TESTNG, new HashSet<>()) != null)
        || onClasses(TESTNG) != null;
  }

  private @Nullable Annotation onClasses(String name) {
    for (Class<?> type : classes) {
      Annotation found = find(type, name, new HashSet<>());
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** As JUnit does, this looks through composed annotations and a class's interfaces. */
  private static @Nullable Annotation find(
      AnnotatedElement element, String name, Set<AnnotatedElement> visited) {
    List<AnnotatedElement> further = new ArrayList<>();
    for (Annotation annotation : element.getAnnotations()) {
      if (annotation.annotationType().getName().equals(name)) {
        return annotation;
      }
      further.add(annotation.annotationType());
    }
    if (element instanceof Class<?> type) {
      further.addAll(List.of(type.getInterfaces()));
    }
    for (AnnotatedElement next : further) {
      Annotation found = visited.add(next) ? find(next, name, visited) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
