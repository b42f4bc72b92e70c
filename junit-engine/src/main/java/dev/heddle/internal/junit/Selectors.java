package dev.heddle.internal.junit;

import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Set;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;

/** The selectors through which discovery reaches a node's parent and children. */
final class Selectors {
  private Selectors() {}

  static DiscoverySelector of(TestClass testClass) {
    TestClass outer = testClass.outer();
    return outer == null
        ? DiscoverySelectors.selectClass(testClass.type())
        : DiscoverySelectors.selectNestedClass(outer.path(), testClass.type());
  }

  static Set<DiscoverySelector> within(TestClass testClass) {
    Set<DiscoverySelector> children = new LinkedHashSet<>();
    testClass.exploredMethods().forEach(method -> children.add(ofMethod(testClass, method)));
    testClass.exploredNestedClasses().forEach(nested -> children.add(of(nested)));
    return children;
  }

  private static DiscoverySelector ofMethod(TestClass owner, Method method) {
    TestClass outer = owner.outer();
    return outer == null
        ? DiscoverySelectors.selectMethod(owner.type(), method)
        : DiscoverySelectors.selectNestedMethod(outer.path(), owner.type(), method);
  }
}
