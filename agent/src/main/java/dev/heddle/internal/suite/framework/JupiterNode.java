package dev.heddle.internal.suite.framework;

import dev.heddle.internal.suite.Suite;
import dev.heddle.internal.suite.run.ClassSetUp;
import dev.heddle.internal.suite.run.ExplorationLock;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Stands between the platform and one of Jupiter's nodes: a class, a template or a test. */
final class JupiterNode implements InvocationHandler {
  private final Object node;
  private final boolean isTest;
  private @Nullable JupiterTest test;

  private JupiterNode(Object node) throws Throwable {
    this.node = node;
    this.isTest = Reflect.get(node, "getType").toString().equals("TEST");
  }

  static Object wrap(Object node, Class<?> nodeType) throws Throwable {
    boolean jupiter = node.getClass().getName().startsWith("org.junit.jupiter.engine.");
    return jupiter ? Reflect.proxy(nodeType, new JupiterNode(node)) : node;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    ExplorationLock.Work original = () -> Reflect.invoke(method, node, arguments);
    JupiterTest prepared = test;
    return switch (method.getName()) {
      case "prepare" ->
          ExplorationLock.shared(false, isTest ? () -> prepare(arguments[0]) : original);
      case "shouldBeSkipped" -> shouldBeSkipped(method.getReturnType(), original);
      // A template or a factory waits here for its tests, so it must not hold the gate.
      case "execute" -> prepared == null ? original.run() : prepared.execute(arguments[1]);
      case "cleanUp" ->
          ExplorationLock.shared(false, prepared == null ? original : prepared::cleanUp);
      case "before", "after", "nodeFinished" -> ExplorationLock.shared(false, original);
      default -> original.run();
    };
  }

  private Object prepare(Object parentContext) throws Throwable {
    JupiterTest prepared = new JupiterTest(node, parentContext);
    test = prepared;
    return prepared.context();
  }

  private @Nullable Object shouldBeSkipped(Class<?> skipResult, ExplorationLock.Work original)
      throws Throwable {
    JupiterTest prepared = test;
    if (prepared != null && ClassSetUp.isPutOff()) {
      // Without the set-up, making this instance may have failed. Each execution makes its own.
      return Reflect.invoke(skipResult.getMethod("doNotSkip"), null, null);
    } else if (prepared == null || !Suite.isSkipped(prepared.place(), prepared.parameters())) {
      return ExplorationLock.shared(false, original);
    }
    Object[] reason = {"heddle.replay names another test"};
    return Reflect.invoke(skipResult.getMethod("skip", String.class), null, reason);
  }
}
