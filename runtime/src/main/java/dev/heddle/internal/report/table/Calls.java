package dev.heddle.internal.report.table;

import dev.heddle.internal.schedule.Step;
import java.util.List;
import java.util.regex.Pattern;

/** What a step's place in the JDK or a library means to a reader. */
final class Calls {
  /** A call of these classes is one action, which says all that the call's name would. */
  private static final List<String> PRIMITIVES =
      List.of(
          "Atomic",
          "Unsafe.",
          "Object.",
          "Thread.",
          "VirtualThread.",
          "TimeUnit.",
          "LockSupport.",
          "Reentrant",
          "AbstractQueuedSynchronizer$ConditionObject.",
          "Semaphore.",
          "CountDownLatch.");

  private static final Pattern MACHINERY = Pattern.compile("Executor|Future|ForkJoin|<init>");

  /** An anonymous class keeps them, since it has no name of its own. */
  private static final Pattern ENCLOSING_CLASSES = Pattern.compile("^[^.]+\\$(?=\\p{L}[^.$]*\\.)");

  private Calls() {}

  /** Whether the step is one of many inside a method of the JDK or a library. */
  static boolean isInternal(Step step) {
    return hasNoCaller(step) || (!method(step).isEmpty() && !isPrimitive(step));
  }

  /** Whether no line of own code is on the stack, as in a pool's thread between tasks. */
  static boolean hasNoCaller(Step step) {
    return line(step).isEmpty() && !method(step).isEmpty();
  }

  /** Whether the fields and locks that the call uses would mean nothing to its caller. */
  static boolean isMachinery(Step step) {
    return MACHINERY.matcher(method(step)).find();
  }

  /** Whether own code has called the JDK itself. */
  static boolean isInTheJdk(Step step) {
    return step.caption().call().isEmpty() && !hasNoCaller(step);
  }

  static boolean areSame(Step one, Step other) {
    return isInternal(one)
        && one.thread().equals(other.thread())
        && (hasNoCaller(one)
            ? hasNoCaller(other)
            : method(one).equals(method(other)) && line(one).equals(line(other)));
  }

  /** As "HashMap.put" or "new HashMap"; empty if the step speaks for itself. */
  static String name(Step step) {
    String name = isPrimitive(step) ? "" : KotlinNames.method(method(step));
    name = ENCLOSING_CLASSES.matcher(name).replaceFirst("");
    return name.endsWith(".<init>") ? "new " + name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** The innermost line of the test's own code. An older file may have a library's instead. */
  static String line(Step step) {
    return step.caption().call().isEmpty() ? step.at() : step.caption().calledAt();
  }

  /** The step's line inside the library that was called, or empty. */
  static String libraryLine(Step step) {
    return step.at().equals(line(step)) || !step.at().contains(":") ? "" : step.at();
  }

  private static String method(Step step) {
    return step.caption().call().isEmpty() ? step.within() : step.caption().call();
  }

  private static boolean isPrimitive(Step step) {
    return step.caption().call().isEmpty()
        && PRIMITIVES.stream().anyMatch(step.within()::startsWith);
  }
}
