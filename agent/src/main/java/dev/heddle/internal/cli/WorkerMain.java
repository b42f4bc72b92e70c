package dev.heddle.internal.cli;

import dev.heddle.internal.cli.runner.JUnit3Runner;
import dev.heddle.internal.cli.runner.JUnitRunners;
import dev.heddle.internal.cli.runner.TestNgRunner;
import dev.heddle.internal.explore.deputy.Deputy;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.suite.WorkerDuty;
import dev.heddle.internal.suite.run.ClassSetUp;
import dev.heddle.internal.suite.run.Failures;
import dev.heddle.internal.worker.Inbox;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The main class of a worker JVM. */
public final class WorkerMain {
  private static final Set<String> LAUNCHED = new HashSet<>();

  private WorkerMain() {}

  /** It takes no arguments: all that it needs comes on standard input. */
  public static void main(String[] arguments) {
    Inbox inbox = Inbox.open();
    ClassSetUp.enable();
    try {
      Deputy.serve(inbox, WorkerMain::launch);
    } finally {
      Inbox.halt();
    }
  }

  private static String launch(TestId test) {
    try {
      Class<?> type = Class.forName(test.className(), false, ClassLoader.getSystemClassLoader());
      if (test.kind() == TestId.Kind.MAIN) {
        requireFirst(type.getName());
        runMain(test, new MainMethod(type, test.arguments()));
        return "";
      }
      WorkerDuty.prepare();
      List<Throwable> failures = runClass(type, test.declaredMethod());
      return failures.isEmpty() ? "" : Failures.brief(failures.get(0).toString());
    } catch (Throwable thrown) {
      return Failures.brief(thrown.toString());
    }
  }

  /** The method is either explored itself, or it calls Heddle. */
  private static void runMain(TestId test, MainMethod main) throws Throwable {
    if (Objects.requireNonNull(Deputy.launchedFor()).test().kind() == TestId.Kind.CALL) {
      main.run();
    } else {
      Deputy.meet(test, () -> main);
    }
  }

  private static List<Throwable> runClass(Class<?> type, String method)
      throws ReflectiveOperationException {
    if (JUnit3Runner.runs(type)) {
      requireFirst(type.getName() + "#" + method);
      return JUnit3Runner.run(type, method, () -> true);
    }
    Class<?> outermost = type;
    while (outermost.isMemberClass() && !Modifier.isStatic(outermost.getModifiers())) {
      outermost = outermost.getEnclosingClass();
    }
    requireFirst(outermost.getName());
    return JUnitReplay.isOfTestNg(type, method)
        ? TestNgRunner.run(type, () -> false)
        : JUnitRunners.run(outermost, List.of());
  }

  /**
   * A second run would meet what the set-up and the tear-down of the first left, so a new JVM has
   * to do it.
   */
  private static void requireFirst(String name) {
    if (!LAUNCHED.add(name)) {
      Inbox.halt();
    }
  }
}
