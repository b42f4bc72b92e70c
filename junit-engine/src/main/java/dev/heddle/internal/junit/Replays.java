package dev.heddle.internal.junit;

import dev.heddle.internal.schedule.ScheduleFiles;
import dev.heddle.internal.schedule.TestId;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestDescriptor;

/** Matches a schedule file with the test that it was recorded for. */
final class Replays {
  private Replays() {}

  /** The test that the file names. Skipping all tests for a stray file would look like a pass. */
  static TestId testOfRun(Path file, TestDescriptor root) {
    TestId test = ScheduleFiles.read(file).test();
    if (isWithin(root, test)) {
      return test;
    }
    if (!isOrdinaryMethod(test)) {
      throw mismatch(file, test, "which is not among the tests of this run");
    }
    System.out.println(
        "Heddle: %s is no explored test, so %s is left to its calls of Heddle.explore."
            .formatted(describe(test), file));
    return test;
  }

  static void requireRecordedFor(TestId expected, Path file) {
    TestId test = ScheduleFiles.read(file).test();
    if (!test.equals(expected)) {
      throw mismatch(file, test, "not to " + describe(expected));
    }
  }

  static boolean isWithin(TestDescriptor node, TestId test) {
    return node instanceof MethodNode method
        ? method.testId().equals(test)
        : node.getChildren().stream().anyMatch(child -> isWithin(child, test));
  }

  static String describe(TestId test) {
    return test.className() + "#" + test.methodName();
  }

  /** A file written by {@code Heddle.explore} names its caller, which another engine runs. */
  private static boolean isOrdinaryMethod(TestId test) {
    return ReflectionSupport.tryToLoadClass(test.className())
        .toOptional()
        .filter(type -> hasName(Arrays.asList(type.getDeclaredMethods()), test))
        .filter(type -> !hasName(TestClass.of(type).exploredMethods(), test))
        .isPresent();
  }

  private static boolean hasName(List<Method> methods, TestId test) {
    return methods.stream().anyMatch(method -> method.getName().equals(test.methodName()));
  }

  private static JUnitException mismatch(Path file, TestId test, String problem) {
    return new JUnitException(
        "The schedule file " + file + " belongs to " + describe(test) + ", " + problem + ".");
  }
}
