package dev.heddle;

import dev.heddle.internal.schedule.TestId;
import java.util.List;

/** Finds the method that called {@link Heddle}, which gives a schedule file its name. */
final class Caller {
  private static final String LAMBDA = "lambda$";

  private Caller() {}

  static TestId find() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String className = frame.getClassName();
      if (!className.equals(Caller.class.getName()) && !className.equals(Heddle.class.getName())) {
        return call(className, sourceName(frame.getMethodName()));
      }
    }
    return call(Heddle.class.getName(), "explore");
  }

  private static TestId call(String className, String method) {
    return new TestId(className, method, TestId.Kind.CALL, List.of());
  }

  /** Turns {@code lambda$transfer$0} into {@code transfer}. */
  private static String sourceName(String method) {
    int end = method.indexOf('$', LAMBDA.length());
    return method.startsWith(LAMBDA) && end > 0 ? method.substring(LAMBDA.length(), end) : method;
  }
}
