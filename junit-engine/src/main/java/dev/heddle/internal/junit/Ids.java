package dev.heddle.internal.junit;

import java.lang.reflect.Method;
import java.util.Optional;
import org.junit.platform.commons.support.ClassSupport;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.UniqueId;

/** Unique ids: {@code [engine:heddle]/[class:a.Outer]/[nested-class:Inner]/[method:name()]}. */
final class Ids {
  private static final String CLASS = "class";
  private static final String NESTED = "nested-class";
  private static final String METHOD = "method";

  private Ids() {}

  static UniqueId ofClass(UniqueId parent, TestClass testClass) {
    return testClass.outer() == null
        ? parent.append(CLASS, testClass.type().getName())
        : parent.append(NESTED, testClass.type().getSimpleName());
  }

  static UniqueId ofMethod(UniqueId parent, Method method) {
    return parent.append(METHOD, signature(method));
  }

  static boolean namesMethod(UniqueId id) {
    return id.getLastSegment().getType().equals(METHOD);
  }

  /** The innermost class that the id names. */
  static Optional<TestClass> classIn(UniqueId id) {
    String name = id.getLastSegment().getValue();
    return switch (id.getLastSegment().getType()) {
      case CLASS -> ReflectionSupport.tryToLoadClass(name).toOptional().map(TestClass::of);
      case NESTED -> classIn(id.removeLastSegment()).flatMap(outer -> nestedIn(outer, name));
      case METHOD -> classIn(id.removeLastSegment());
      default -> Optional.empty();
    };
  }

  static Optional<Method> methodIn(UniqueId id, TestClass owner) {
    return owner.exploredMethods().stream()
        .filter(method -> signature(method).equals(id.getLastSegment().getValue()))
        .findFirst();
  }

  private static Optional<TestClass> nestedIn(TestClass outer, String simpleName) {
    return outer.exploredNestedClasses().stream()
        .filter(nested -> nested.type().getSimpleName().equals(simpleName))
        .findFirst();
  }

  private static String signature(Method method) {
    return method.getName() + "(" + ClassSupport.nullSafeToString(method.getParameterTypes()) + ")";
  }
}
