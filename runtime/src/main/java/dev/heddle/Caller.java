package dev.heddle;

import dev.heddle.internal.schedule.TestId;

/** Finds the method that called {@link Heddle}, which gives a schedule file its name. */
final class Caller {
  private static final String LAMBDA = "lambda$";

  private Caller() {}

  static TestId find() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String className = frame.getClassName();
      if (!className.equals(Caller.class.getName()) && !className.equals(Heddle.class.getName())) {
        return new TestId(className, sourceName(frame.getMethodName()));
      }
    }
    return new TestId(Heddle.class.getName(), "explore");
  }

  /** Turns {@code lambda$transfer$0} into {@code transfer}. */
  private static String sourceName(String method) {
    int end = method.indexOf('$', LAMBDA.length());
    return method.startsWith(LAMBDA) && end > 0 ? method.substring(LAMBDA.length(), end) : method;
  }
}
