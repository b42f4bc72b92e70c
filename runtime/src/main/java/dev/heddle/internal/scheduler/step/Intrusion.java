package dev.heddle.internal.scheduler.step;

/** A thread outside the exploration touched one of its objects. */
public record Intrusion(Thread thread, Class<?> touched) {
  private static final String OUTSIDE = "\" was started outside the exploration, and ";

  /** Whether such a thread is what this gap is about. */
  public static boolean explains(String gap) {
    return gap.contains(OUTSIDE);
  }

  public String reason() {
    String what =
        touched == Class.class ? "a static field" : "an object of " + touched.getTypeName();
    return reason(thread.getName(), "touched " + what + " that the test uses");
  }

  public static String reason(String threadName, String how) {
    return "Thread \"" + threadName + OUTSIDE + how + ".";
  }
}
