package dev.heddle.internal.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The test that a schedule belongs to.
 *
 * @param className a binary name
 * @param methodName may end in a suffix from "[" or "(" on, which tells invocations apart
 * @param arguments those of a program's main method
 * @param launch for a call of Heddle, how to reach it again, if that is known
 */
public record TestId(
    String className,
    String methodName,
    Kind kind,
    List<String> arguments,
    @Nullable Launch launch) {

  public TestId(String className, String methodName, Kind kind, List<String> arguments) {
    this(className, methodName, kind, arguments, null);
  }

  /** A JUnit test. */
  public TestId(String className, String methodName) {
    this(className, methodName, Kind.JUNIT, List.of());
  }

  /** What started the exploration, and so how it is replayed. */
  public enum Kind {
    /** The method is a JUnit test. */
    JUNIT,
    /** The method is a program's main, run from the command line. */
    MAIN,
    /** The method called Heddle, and only it knows the scenario. */
    CALL
  }

  /** What a JVM runs in order to come to it: the test itself, or what leads to the call. */
  public TestId launcher() {
    return launch == null
        ? this
        : new TestId(launch.className(), launch.methodName(), launch.kind(), arguments);
  }

  /** A record's own {@code equals} costs a cold JVM more than a small search does. */
  public boolean isNamedAs(@Nullable TestId other) {
    return other != null
        && kind == other.kind
        && className.equals(other.className)
        && methodName.equals(other.methodName);
  }

  /** The method's name as declared. */
  public String declaredMethod() {
    return methodName.replaceFirst("(?s)[\\[(].*", "");
  }
}
