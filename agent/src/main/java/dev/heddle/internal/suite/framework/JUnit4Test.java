package dev.heddle.internal.suite.framework;

import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.suite.Namesakes;
import dev.heddle.internal.suite.Suite;
import dev.heddle.internal.suite.TestPlace;
import dev.heddle.internal.suite.run.SuiteTest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A test of JUnit 4, or in the style of JUnit 3: one call that includes rules and set-up. */
final class JUnit4Test implements SuiteTest {
  private static final String BARE = "runBare";

  private final Object target;
  private final String call;

  private JUnit4Test(Object target, String call) {
    this.target = target;
    this.call = call;
  }

  /** Since 4.13 the statement makes the test's instance too. */
  static void runStatement(Object statement, Object description) throws Throwable {
    JUnit4Test test = new JUnit4Test(statement, "evaluate");
    test.run(Reflect.call(description, "getTestClass"), Reflect.call(description, "getMethodName"));
  }

  static void runCase(Object testCase) throws Throwable {
    new JUnit4Test(testCase, BARE).run(testCase.getClass(), Reflect.call(testCase, "getName"));
  }

  @Override
  public void runPrepared() throws Throwable {
    runAfresh();
  }

  @Override
  public void runAfresh() throws Throwable {
    Reflect.call(target, call);
  }

  private void run(@Nullable Object testClass, @Nullable Object testName) throws Throwable {
    if (Strand.current() == null
        && testClass instanceof Class<?> type
        && testName instanceof String name) {
      String method = name.split("[\\[(]", -1)[0];
      String invocation = name.substring(method.length());
      Method declared = Reflect.find(type, method, 0);
      TestPlace place = new TestPlace(List.of(type), declared, method, invocation);
      // A suite() may hold any number of tests under one name.
      Suite.run(call.equals(BARE) ? Namesakes.tellApart(place) : place, Map.of(), this);
    } else {
      runAfresh();
    }
  }
}
