package dev.heddle.internal.cli;

import dev.heddle.internal.explore.deputy.Deputy;
import dev.heddle.internal.explore.deputy.Errand;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.suite.WorkerDuty;
import dev.heddle.internal.suite.run.ClassSetUp;
import dev.heddle.internal.suite.run.Failures;
import dev.heddle.internal.worker.Inbox;
import java.util.List;
import java.util.Objects;

/** The main class of a worker JVM. */
public final class WorkerMain {
  private WorkerMain() {}

  /** It takes no arguments: all that it needs comes on standard input. */
  public static void main(String[] arguments) {
    Inbox inbox = Inbox.open();
    ClassSetUp.enable();
    try {
      Deputy.serve(inbox, WorkerMain::launch);
    } finally {
      // Shutdown hooks would write a second time what the parent writes, such as a coverage file.
      Runtime.getRuntime().halt(0);
    }
  }

  private static String launch(TestId test) {
    try {
      Class<?> type = Class.forName(test.className(), false, ClassLoader.getSystemClassLoader());
      if (test.kind() == TestId.Kind.MAIN) {
        runMain(test, new MainMethod(type, test.arguments()));
        return "";
      }
      WorkerDuty.prepare();
      List<Throwable> failures = JUnitReplay.failuresOf(type, test.declaredMethod());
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
      Deputy.meet(test, Errand.of(main));
    }
  }
}
