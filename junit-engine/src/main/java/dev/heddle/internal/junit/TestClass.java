package dev.heddle.internal.junit;

import static org.junit.platform.commons.support.AnnotationSupport.findAnnotation;
import static org.junit.platform.commons.support.AnnotationSupport.isAnnotated;

import dev.heddle.junit.ExploreInterleavings;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * A class in its place among nested classes, and the rules for which of its methods are explored.
 *
 * @param outer the class whose instance encloses this one's; it may inherit the nested class
 */
record TestClass(@Nullable TestClass outer, Class<?> type) {

  /** Places a class inside the classes that declare it. */
  static TestClass of(Class<?> type) {
    return new TestClass(isInner(type) ? of(type.getEnclosingClass()) : null, type);
  }

  static TestClass of(List<Class<?>> enclosing, Class<?> type) {
    int last = enclosing.size() - 1;
    return last < 0
        ? of(type)
        : new TestClass(of(enclosing.subList(0, last), enclosing.get(last)), type);
  }

  /** The enclosing classes, outermost first, and then this one. */
  List<Class<?>> path() {
    return outer == null
        ? List.of(type)
        : Stream.<Class<?>>concat(outer.path().stream(), Stream.of(type)).toList();
  }

  /** Whether the engine has anything to run or to report here. */
  boolean isExplored() {
    return isConcrete() && (hasTests() || isAnnotatedInVain());
  }

  boolean isAnnotatedInVain() {
    return type.getDeclaredAnnotation(ExploreInterleavings.class) != null
        && !hasTests()
        && !mayHaveJupiterTests();
  }

  List<Method> exploredMethods() {
    return ReflectionSupport.findMethods(
        type, method -> annotationFor(method).isPresent(), HierarchyTraversalMode.TOP_DOWN);
  }

  List<TestClass> exploredNestedClasses() {
    return ReflectionSupport.findNestedClasses(type, TestClass::isMeantAsNested).stream()
        .filter(nested -> !path().contains(nested))
        .map(nested -> new TestClass(this, nested))
        .filter(TestClass::isExplored)
        .toList();
  }

  /** The method's annotation, if this engine runs it. The agent explores Jupiter's own tests. */
  Optional<ExploreInterleavings> annotationFor(Method method) {
    return isJupiters(method)
        ? Optional.empty()
        : findAnnotation(method, ExploreInterleavings.class);
  }

  private static boolean isJupiters(Method method) {
    return isAnnotated(method, Test.class)
        || isAnnotated(method, TestTemplate.class)
        || isAnnotated(method, TestFactory.class);
  }

  private boolean mayHaveJupiterTests() {
    return !ReflectionSupport.findMethods(
                type, TestClass::isJupiters, HierarchyTraversalMode.TOP_DOWN)
            .isEmpty()
        || !ReflectionSupport.findNestedClasses(type, TestClass::isMeantAsNested).isEmpty();
  }

  private boolean hasTests() {
    return !exploredMethods().isEmpty() || !exploredNestedClasses().isEmpty();
  }

  private boolean isConcrete() {
    return !Modifier.isAbstract(type.getModifiers())
        && !type.isLocalClass()
        && !type.isAnonymousClass()
        && (outer == null || outer.isConcrete());
  }

  // A forgotten @Nested is found too, so that it is reported and its tests do not just vanish.
  private static boolean isMeantAsNested(Class<?> type) {
    return isInner(type)
        && (isAnnotated(type, Nested.class)
            || Arrays.stream(type.getDeclaredMethods())
                .anyMatch(method -> isAnnotated(method, ExploreInterleavings.class)));
  }

  private static boolean isInner(Class<?> type) {
    return type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
  }
}
