package dev.heddle.internal.junit;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.explore.Request;
import dev.heddle.internal.report.Result;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.junit.ExploreInterleavings;
import java.lang.reflect.Method;
import java.nio.file.Path;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;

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
  public Run execute(Run run, DynamicTestExecutor dynamicTests) {
    Settings settings = run.settingsFor(annotation);
    Path schedule = settings.replay();
    if (schedule != null) {
      Replays.requireRecordedFor(testId(), schedule);
    }
    Result result =
        Explorer.run(new Request(settings, testId(), new TestBody(owner, method), true));
    Verdicts.announce(owner.type().getSimpleName() + "." + method.getName(), result, System.out);
    return run;
  }
}
