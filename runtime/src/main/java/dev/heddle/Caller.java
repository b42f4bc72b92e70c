package dev.heddle;

import dev.heddle.internal.explore.Launches;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.MainArguments;
import dev.heddle.internal.schedule.TestId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the method that called {@link Heddle}, which gives a schedule file its name. */
final class Caller {
  private static final String LAMBDA = "lambda$";

  private Caller() {}

  static TestId find() {
    StackTraceElement[] stack = new Throwable().getStackTrace();
    Launch launch = Launches.of(stack);
    for (StackTraceElement frame : stack) {
      String className = frame.getClassName();
      if (!className.equals(Caller.class.getName()) && !className.equals(Heddle.class.getName())) {
        return call(className, sourceName(frame.getMethodName()), launch);
      }
    }
    return call(Heddle.class.getName(), "explore", launch);
  }

  private static TestId call(String className, String method, @Nullable Launch launch) {
    boolean fromMain = launch != null && launch.kind() == TestId.Kind.MAIN;
    List<String> arguments = fromMain ? MainArguments.ofThisJvm() : List.of();
    return new TestId(className, method, TestId.Kind.CALL, arguments, launch);
  }

  /** Turns {@code lambda$transfer$0} into {@code transfer}. */
  private static String sourceName(String method) {
    int end = method.indexOf('$', LAMBDA.length());
    return method.startsWith(LAMBDA) && end > 0 ? method.substring(LAMBDA.length(), end) : method;
  }
}
