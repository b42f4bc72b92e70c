package dev.heddle.internal.cli;

import dev.heddle.internal.cli.runner.JUnit3Runner;
import dev.heddle.internal.cli.runner.JUnitRunners;
import dev.heddle.internal.cli.runner.TestNgRunner;
import dev.heddle.internal.schedule.ScheduleException;
import dev.heddle.internal.suite.ReplayWatch;
import dev.heddle.internal.suite.TestPlace;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs one JUnit or TestNG test, which the agent or Heddle's engine then replays. */
final class JUnitReplay {
  private static final String REPORT_MARK = "\nTo replay it:\n";

  private JUnitReplay() {}

  static ExitCode run(Class<?> type, String methodName) throws ReflectiveOperationException {
    List<Throwable> failures = failuresOf(type, methodName);
    for (Throwable failure : failures) {
      if (String.valueOf(failure.getMessage()).contains(REPORT_MARK)) {
        System.out.println(failure.getMessage());
        return ExitCode.FAILED;
      }
    }
    for (Throwable failure : failures) {
      Optional<Throwable> refusal = refusalIn(failure);
      if (refusal.isPresent()) {
        throw new IllegalArgumentException(refusal.get().getMessage(), failure);
      }
    }
    if (failures.isEmpty() && !ReplayWatch.wasReached()) {
      throw new IllegalArgumentException(
          "Nothing was replayed: the test is disabled, or no longer has the recorded invocation.");
    } else if (failures.isEmpty()) {
      System.out.println("INCOMPLETE: the test did not fail this time.");
      return ExitCode.INCOMPLETE;
    }
    System.err.println("The test failed outside the replayed execution:");
    failures.forEach(Throwable::printStackTrace);
    return ExitCode.NO_VERDICT;
  }

  private static List<Throwable> failuresOf(Class<?> type, String methodName)
      throws ReflectiveOperationException {
    if (JUnit3Runner.runs(type)) {
      return JUnit3Runner.run(type, methodName, ReplayWatch::wasReached);
    }
    return isOfTestNg(type, methodName)
        ? TestNgRunner.run(type, ReplayWatch::wasReached)
        : JUnitRunners.run(type, methods(type, methodName));
  }

  static boolean isOfTestNg(Class<?> type, String methodName) {
    return methods(type, methodName).stream()
        .anyMatch(method -> new TestPlace(List.of(type), method, methodName, "").isOfTestNg());
  }

  private static Optional<Throwable> refusalIn(Throwable failure) {
    return failure instanceof ScheduleException
        ? Optional.of(failure)
        : Optional.ofNullable(failure.getCause()).filter(ScheduleException.class::isInstance);
  }

  /** A file has no parameter types, so overloads are selected together. */
  static List<Method> methods(Class<?> type, String name) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      methods.addAll(List.of(owner.getDeclaredMethods()));
    }
    methods.addAll(List.of(type.getMethods()));
    List<Method> named = methods.stream().filter(m -> m.getName().equals(name)).distinct().toList();
    if (named.isEmpty()) {
      throw new IllegalArgumentException(type.getName() + " has no method " + name + ".");
    }
    return named;
  }
}
