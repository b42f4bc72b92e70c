package dev.heddle.internal.junit;

import dev.heddle.internal.explore.Explorer;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.hierarchical.OpenTest4JAwareThrowableCollector;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;

/** A test class. Its {@code @BeforeAll} and {@code @AfterAll} methods run outside the search. */
final class ClassNode extends AnnotatedNode {
  private final TestClass testClass;
  private final boolean annotatedInVain;
  private List<Method> afterAll = List.of();

  ClassNode(TestDescriptor parent, TestClass testClass) {
    super(
        Ids.ofClass(parent.getUniqueId(), testClass),
        testClass.type(),
        testClass.type().getSimpleName(),
        ClassSource.from(testClass.type()));
    this.testClass = testClass;
    this.annotatedInVain = testClass.isAnnotatedInVain();
  }

  @Override
  public Type getType() {
    return Type.CONTAINER;
  }

  @Override
  public String getLegacyReportingName() {
    return testClass.type().getName();
  }

  /** Keeps the platform from pruning an empty class before its error is reported. */
  @Override
  public boolean mayRegisterTests() {
    return annotatedInVain;
  }

  @Override
  public Run before(Run run) throws ClassNotFoundException {
    Class<?> type = testClass.type();
    Members.requireUsable(testClass);
    List<Method> beforeAll = Members.setUps(type, BeforeAll.class);
    afterAll = Members.tearDowns(type, AfterAll.class);
    Explorer.prepare();
    // A class initialiser that runs inside an execution may force the search to start again.
    Class.forName(type.getName(), true, type.getClassLoader());
    beforeAll.forEach(method -> ReflectionSupport.invokeMethod(method, null));
    return run;
  }

  @Override
  public void after(Run run) {
    ThrowableCollector failures = new OpenTest4JAwareThrowableCollector();
    for (Method method : afterAll) {
      failures.execute(() -> ReflectionSupport.invokeMethod(method, null));
    }
    failures.assertEmpty();
  }
}
