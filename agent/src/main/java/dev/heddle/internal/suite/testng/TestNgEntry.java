package dev.heddle.internal.suite.testng;

import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.suite.Suite;
import dev.heddle.internal.suite.Summary;
import dev.heddle.internal.suite.run.ExplorationLock;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What TestNG's classes call once they are advised. */
public final class TestNgEntry {
  /** The JUnit Platform's engine for TestNG finds the tests with a run that calls none. */
  private static final String DRY_RUN = "testng.mode.dryrun";

  private static final ThreadLocal<@Nullable Invocation> CURRENT = new ThreadLocal<>();

  /** An invocation in a pool has a copy of its test, which no longer shows that. */
  private static final Set<Method> POOLED = ConcurrentHashMap.newKeySet();

  private TestNgEntry() {}

  /** A test that is being explored may run tests of its own, which are part of its execution. */
  public static @Nullable Object around(
      @Nullable Object[] arguments, MethodHandle target, String joint, String name)
      throws Throwable {
    HeldCall call = new HeldCall(name, target, arguments);
    if (Strand.current() != null || Boolean.getBoolean(DRY_RUN)) {
      return call.proceed();
    }
    Invocation current = CURRENT.get();
    return switch (Joint.valueOf(joint)) {
      case SUITES -> runSuites(call);
      case POOL -> runPool(call);
      case INVOCATION -> invoke(call);
      case TIME_OUT -> SuiteClock.await(call);
      case DATA_PROVIDER -> aside(call);
      case CONFIGURATION -> current == null ? aside(call) : current.fixtures.configure(call);
      case LISTENERS -> current != null && current.fixtures.isListing() ? null : aside(call);
      case CONFIGURATIONS -> current == null ? call.proceed() : current.configureAll(call);
      case TROUBLE -> current == null ? call.proceed() : current.fixtures.record(call);
      case CLAIM -> current == null ? call.proceed() : (Object) current.fixtures.claim(call);
      case GUARD -> current == null ? call.proceed() : current.guard(call);
      case TEST -> current == null ? call.proceed() : current.test(call);
      case EXPECTATION -> current == null ? call.proceed() : current.expect(call);
      case RETRY -> current == null ? call.proceed() : current.retry(call);
    };
  }

  /** Makes a call that runs the suite's own code, but never beside an exploration. */
  static @Nullable Object aside(HeldCall call) throws Throwable {
    return ExplorationLock.shared(false, call::proceed);
  }

  private static @Nullable Object runSuites(HeldCall call) throws Throwable {
    Summary.runStarted();
    try {
      return as(null, call::proceed);
    } finally {
      Summary.runFinished();
    }
  }

  private static @Nullable Object runPool(HeldCall call) throws Throwable {
    POOLED.add(DeclaredTest.javaMethod(call.get("ITestNGMethod")));
    return call.proceed();
  }

  private static @Nullable Object invoke(HeldCall call) throws Throwable {
    DeclaredTest test = DeclaredTest.of(call);
    if (!Suite.selects(test.place())) {
      return as(null, () -> ExplorationLock.shared(true, call::proceed));
    }
    String obstacle =
        POOLED.contains(DeclaredTest.javaMethod(test.method()))
            ? "With threadPoolSize, its invocations run side by side on TestNG's own threads."
            : test.obstacle();
    return as(new Invocation(test, obstacle), call::proceed);
  }

  private static @Nullable Object as(@Nullable Invocation invocation, ExplorationLock.Work work)
      throws Throwable {
    Invocation outer = CURRENT.get();
    CURRENT.set(invocation);
    try {
      return work.run();
    } finally {
      CURRENT.set(outer);
    }
  }
}
