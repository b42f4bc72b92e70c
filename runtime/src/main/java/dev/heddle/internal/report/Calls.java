package dev.heddle.internal.report;

import dev.heddle.internal.schedule.Step;
import java.util.List;
import java.util.regex.Pattern;

/** What a step's place in the JDK means to a reader. */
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

  private Calls() {}

  /** Whether the step is one of many inside a JDK method. */
  static boolean isInternal(Step step) {
    return hasNoCaller(step) || (!step.within().isEmpty() && !isPrimitive(step));
  }

  /** Whether no line of the program is on the stack, as in a pool's thread between tasks. */
  static boolean hasNoCaller(Step step) {
    return step.at().isEmpty() && !step.within().isEmpty();
  }

  /** Whether the fields and locks that the call uses would mean nothing to its caller. */
  static boolean isMachinery(Step step) {
    return MACHINERY.matcher(step.within()).find();
  }

  static boolean areSame(Step one, Step other) {
    return isInternal(one)
        && one.thread().equals(other.thread())
        && (hasNoCaller(one)
            ? hasNoCaller(other)
            : one.within().equals(other.within()) && one.at().equals(other.at()));
  }

  /** As "HashMap.put" or "new HashMap"; empty if the step speaks for itself. */
  static String name(Step step) {
    String name = isPrimitive(step) ? "" : step.within().replace('$', '.');
    return name.endsWith(".<init>") ? "new " + name.substring(0, name.lastIndexOf('.')) : name;
  }

  private static boolean isPrimitive(Step step) {
    return PRIMITIVES.stream().anyMatch(step.within()::startsWith);
  }
}
