package dev.heddle.internal.suite.testng;

import dev.heddle.internal.suite.Namesakes;
import dev.heddle.internal.suite.Suite;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows TestNG through one invocation of a test. TestNG takes all its usual steps once, and so
 * tells its reporters once. But the set-up is put off until it calls the test, and the tear-down is
 * brought forward, so that every execution has them. With an obstacle, nothing is moved.
 */
final class Invocation {
  final Fixtures fixtures;
  private final DeclaredTest declared;
  private final @Nullable String obstacle;
  private @Nullable HeldCall guard;
  private boolean begun;

  /** Whether the outcome is Heddle's, and not that of a call which TestNG has seen. */
  private boolean decided;

  Invocation(DeclaredTest declared, @Nullable String obstacle) {
    this.declared = declared;
    this.obstacle = obstacle;
    fixtures = new Fixtures(declared);
  }

  /** The first such call is the set-up. */
  @Nullable Object configureAll(HeldCall call) throws Throwable {
    if (begun || obstacle != null) {
      return call.proceed();
    }
    begun = true;
    fixtures.putOff(call);
    return null;
  }

  /** A test that is to be skipped is left to TestNG, with its {@code alwaysRun} set-up. */
  @Nullable Object guard(HeldCall call) throws Throwable {
    guard = call;
    if (isSkipped()) {
      fixtures.catchUp();
    }
    return call.proceed();
  }

  @Nullable Object test(HeldCall call) throws Throwable {
    Object result = declared.internals().currentResult();
    Judge judge = new Judge(declared, result);
    SuiteMethod body = new SuiteMethod(declared.internals(), declared.method(), call, result);
    String reason = obstacle;
    if (reason == null && !fixtures.list(result)) {
      reason = "TestNG cannot call one of its set-up or tear-down methods.";
    } else if (reason == null && body.hasTimeOut() && judge.expects(body.timedOut())) {
      reason = "It expects to time out, which a search would take for a deadlock.";
    }
    PlainRun plain = new PlainRun(fixtures, call, judge, this::isSkipped);
    TestNgTest whole =
        new TestNgTest(fixtures, body, judge, () -> plain.run(obstacle == null), reason);
    Throwable failure = explore(whole);
    if (plain.hasRun() && (failure == null || plain.hasFailed())) {
      return plain.outcome();
    }
    decided = true;
    if (!plain.hasRun()) {
      fixtures.markAsCalled();
      fixtures.catchUp();
      declared.internals().makeCurrent(result);
    }
    if (failure != null) {
      judge.reset();
      throw new InvocationTargetException(failure);
    }
    return whole.conclude();
  }

  /** Each execution has been held to {@code expectedExceptions}, so the outcome of all is not. */
  @Nullable Object expect(HeldCall call) throws Throwable {
    if (!decided) {
      return call.proceed();
    }
    return switch (call.name) {
      case "isExpectedException" -> false;
      case "wrongException" -> call.get("Throwable");
      default -> null;
    };
  }

  /** A retry would find the same interleaving, in a run that no replay reaches. */
  @Nullable Object retry(HeldCall call) throws Throwable {
    return decided ? false : TestNgEntry.aside(call);
  }

  private @Nullable Throwable explore(TestNgTest whole) {
    SuiteClock.stop();
    try {
      Suite.run(Namesakes.tellApart(declared.place()), Map.of(), whole);
      return null;
    } catch (Throwable thrown) {
      return thrown;
    } finally {
      SuiteClock.resume();
    }
  }

  private boolean isSkipped() throws Throwable {
    return guard != null && Boolean.TRUE.equals(guard.proceed()) != guard.name.equals(Joint.PASSED);
  }
}
