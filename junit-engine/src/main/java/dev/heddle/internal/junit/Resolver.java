package dev.heddle.internal.junit;

import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.engine.discovery.NestedClassSelector;
import org.junit.platform.engine.discovery.NestedMethodSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.support.discovery.SelectorResolver;

/** Turns the selectors for a class or a method into nodes, with their parents. */
final class Resolver implements SelectorResolver {
  private final Predicate<String> classNameFilter;

  Resolver(Predicate<String> classNameFilter) {
    this.classNameFilter = classNameFilter;
  }

  @Override
  public Resolution resolve(ClassSelector selector, Context context) {
    TestClass testClass = TestClass.of(selector.getJavaClass());
    return testClass.outer() != null || classNameFilter.test(selector.getClassName())
        ? resolveClass(testClass, context)
        : Resolution.unresolved();
  }

  @Override
  public Resolution resolve(NestedClassSelector selector, Context context) {
    return resolveClass(
        TestClass.of(selector.getEnclosingClasses(), selector.getNestedClass()), context);
  }

  @Override
  public Resolution resolve(MethodSelector selector, Context context) {
    return resolveMethod(TestClass.of(selector.getJavaClass()), selector.getJavaMethod(), context);
  }

  @Override
  public Resolution resolve(NestedMethodSelector selector, Context context) {
    TestClass owner = TestClass.of(selector.getEnclosingClasses(), selector.getNestedClass());
    return resolveMethod(owner, selector.getMethod(), context);
  }

  @Override
  public Resolution resolve(UniqueIdSelector selector, Context context) {
    return Ids.classIn(selector.getUniqueId())
        .flatMap(
            testClass ->
                Ids.namesMethod(selector.getUniqueId())
                    ? Ids.methodIn(selector.getUniqueId(), testClass)
                        .map(method -> resolveMethod(testClass, method, context))
                    : Optional.of(resolveClass(testClass, context)))
        .orElse(Resolution.unresolved());
  }

  private static Resolution resolveClass(TestClass testClass, Context context) {
    if (!testClass.isExplored()) {
      return Resolution.unresolved();
    }
    TestClass outer = testClass.outer();
    Optional<ClassNode> node =
        outer == null
            ? context.addToParent(parent -> Optional.of(new ClassNode(parent, testClass)))
            : context.addToParent(
                () -> Selectors.of(outer), parent -> Optional.of(new ClassNode(parent, testClass)));
    return node.map(
            found -> Resolution.match(Match.exact(found, () -> Selectors.within(testClass))))
        .orElse(Resolution.unresolved());
  }

  private static Resolution resolveMethod(TestClass owner, Method method, Context context) {
    return owner
        .annotationFor(method)
        .flatMap(
            annotation ->
                context.addToParent(
                    () -> Selectors.of(owner),
                    parent -> Optional.of(new MethodNode(parent, owner, method, annotation))))
        .map(node -> Resolution.match(Match.exact(node)))
        .orElse(Resolution.unresolved());
  }
}
