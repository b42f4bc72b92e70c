package dev.heddle.internal.junit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Takes explored methods that also have {@code @Test} away from Jupiter, so that they run once. */
public final class JupiterDuplicateFilter implements PostDiscoveryFilter {
  /** Creates the filter; the launcher's service loader calls this. */
  public JupiterDuplicateFilter() {}

  @Override
  public FilterResult apply(TestDescriptor node) {
    return belongsToJupiter(node) && isExplored(node)
        ? FilterResult.excluded("Heddle explores this test")
        : FilterResult.included("Heddle does not explore this test");
  }

  // Within a suite, the engine is not the first segment.
  private static boolean belongsToJupiter(TestDescriptor node) {
    return node.getUniqueId().getSegments().stream()
        .anyMatch(
            part -> part.getType().equals("engine") && part.getValue().equals("junit-jupiter"));
  }

  private static boolean isExplored(TestDescriptor node) {
    if (!(node.getSource().orElse(null) instanceof MethodSource source)) {
      return false;
    }
    List<Class<?>> enclosing = new ArrayList<>();
    Optional<TestDescriptor> ancestor = node.getParent().flatMap(TestDescriptor::getParent);
    while (ancestor.flatMap(TestDescriptor::getSource).orElse(null) instanceof ClassSource outer) {
      enclosing.add(0, outer.getJavaClass());
      ancestor = ancestor.flatMap(TestDescriptor::getParent);
    }
    return TestClass.of(enclosing, source.getJavaClass())
        .annotationFor(source.getJavaMethod())
        .isPresent();
  }
}
