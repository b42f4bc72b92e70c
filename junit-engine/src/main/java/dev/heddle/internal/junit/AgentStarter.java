package dev.heddle.internal.junit;

import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.suite.ReplayWatch;
import dev.heddle.internal.suite.Summary;
import dev.heddle.internal.suite.TestPlace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Attaches the agent before a run that has annotated tests, since it explores Jupiter's. */
public final class AgentStarter implements TestExecutionListener {
  private boolean began;

  /** Creates the listener; the launcher's service loader calls this. */
  public AgentStarter() {}

  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    boolean annotated =
        plan.getRoots().stream()
            .flatMap(root -> plan.getDescendants(root).stream())
            .anyMatch(node -> isAnnotated(plan, node));
    if (annotated) {
      Explorer.prepare();
    }
    began = annotated || ReplayWatch.isRequested();
    if (began) {
      // The launcher's method that is running now stays as it was, so it announces nothing.
      Summary.runStarted();
    }
  }

  @Override
  public void testPlanExecutionFinished(TestPlan plan) {
    if (began) {
      Summary.runFinished();
    }
  }

  private static boolean isAnnotated(TestPlan plan, TestIdentifier node) {
    if (!(node.getSource().orElse(null) instanceof MethodSource source)
        || node.getUniqueIdObject().getSegments().stream().noneMatch(AgentStarter::isOurEngine)) {
      return false;
    }
    List<Class<?>> classes = new ArrayList<>();
    for (TestIdentifier up = node; up != null; up = plan.getParent(up).orElse(null)) {
      if (up.getSource().orElse(null) instanceof ClassSource type) {
        classes.add(type.getJavaClass());
      }
    }
    return new TestPlace(classes, source.getJavaMethod(), source.getMethodName(), "").annotation()
        != null;
  }

  /** Other engines may give sources that name no Java method. */
  private static boolean isOurEngine(UniqueId.Segment segment) {
    return segment.getType().equals("engine")
        && Set.of("heddle", "junit-jupiter").contains(segment.getValue());
  }
}
