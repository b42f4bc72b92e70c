package dev.heddle.internal.junit;

import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.explore.deputy.FreshVerdict;
import dev.heddle.internal.logging.Log;
import dev.heddle.internal.output.Withheld;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.suite.Elsewhere;
import dev.heddle.internal.suite.NormalRun;
import dev.heddle.internal.suite.ReplayWatch;
import dev.heddle.internal.suite.TestOptions;
import dev.heddle.internal.suite.TestPlace;
import dev.heddle.internal.suite.Verdicts;
import dev.heddle.internal.suite.WorkerDuty;
import dev.heddle.junit.ExploreInterleavings;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.OpenTest4JAwareThrowableCollector;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;

/** An explored test. */
final class MethodNode extends AnnotatedNode {
  private final TestClass owner;
  private final Method method;
  private final ExploreInterleavings annotation;

  MethodNode(
      TestDescriptor parent, TestClass owner, Method method, ExploreInterleavings annotation) {
    super(
        Ids.ofMethod(parent.getUniqueId(), method),
        method,
        method.getName() + "()",
        MethodSource.from(owner.type(), method));
    this.owner = owner;
    this.method = method;
    this.annotation = annotation;
  }

  TestId testId() {
    return new TestId(owner.type().getName(), method.getName());
  }

  @Override
  public Type getType() {
    return Type.TEST;
  }

  @Override
  public String getLegacyReportingName() {
    return method.getName() + "()";
  }

  @Override
  public SkipResult shouldBeSkipped(Run run) {
    return run.optionsFor(annotation).selects(place())
        ? super.shouldBeSkipped(run)
        : SkipResult.skip("The option \"tests\" leaves it out");
  }

  @Override
  public Run execute(Run run, DynamicTestExecutor dynamicTests) {
    TestBody body = new TestBody(owner, method);
    if (WorkerDuty.takesOver(place(), body)) {
      return run;
    }
    TestOptions options = run.optionsFor(annotation);
    Path schedule = options.settings().replay();
    if (schedule != null) {
      Replays.requireRecordedFor(testId(), schedule);
      ReplayWatch.reach();
    }
    Log.setLevel(options.settings().log());
    ThrowableCollector outcome = new OpenTest4JAwareThrowableCollector();
    outcome.execute(() -> decide(body, options));
    outcome.assertEmpty();
    return run;
  }

  private void decide(TestBody body, TestOptions options) throws Throwable {
    if (Elsewhere.replays(place(), options, body, "")) {
      return;
    }
    Request request = new Request(options.settings(), testId(), body, true, Venue.HOME);
    FreshVerdict fresh;
    Comparison comparison;
    boolean undecided;
    try (Withheld output = Withheld.open()) {
      comparison = Comparison.run(request, options.models());
      undecided = NormalRun.isNeeded(comparison, body.everPassed());
      fresh = Elsewhere.explore(place(), options, body, "", comparison.results());
      if (!undecided && fresh == null) {
        output.show(comparison.results().indexOf(comparison.decisive()));
      }
    }
    if (fresh != null) {
      Elsewhere.announce(place(), fresh, true);
    } else if (undecided) {
      String reason = NormalRun.announce(place(), comparison);
      NormalRun.instead(place(), options.settings(), body, body.everPassed(), reason);
    } else {
      Verdicts.announce(place(), comparison);
    }
  }

  private TestPlace place() {
    return new TestPlace(List.of(owner.type()), method, method.getName(), "");
  }
}
