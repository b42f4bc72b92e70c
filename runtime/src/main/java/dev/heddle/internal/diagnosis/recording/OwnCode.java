package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.schedule.ClassPath;
import dev.heddle.internal.scheduler.step.Frames;
import java.lang.StackWalker.StackFrame;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells the test's own code from libraries. It is what comes from a folder, from the test's jar, or
 * from a package that starts with the same two names as the test's, such as {@code com.acme}.
 */
final class OwnCode {
  private final String testClass;
  private final Map<Class<?>, Boolean> own = new HashMap<>();
  private final Map<Class<?>, Boolean> fileless = new HashMap<>();
  private final Map<Class<?>, String> libraries = new HashMap<>();

  OwnCode(String testClass) {
    this.testClass = testClass;
  }

  boolean includes(StackFrame frame) {
    return includes(frame.getDeclaringClass()) && !isGenerated(frame);
  }

  boolean includes(Class<?> type) {
    return own.computeIfAbsent(type, this::isOwn);
  }

  /** Whether the frame's class was made at run time, as a proxy's or a mock's is. */
  boolean isGenerated(StackFrame frame) {
    return (frame.getFileName() == null || frame.getLineNumber() < 0)
        && fileless.computeIfAbsent(frame.getDeclaringClass(), type -> fileOf(type) == null);
  }

  /** The name of a class's jar without its version; empty for the JDK, test runners and proxies. */
  String libraryOf(Class<?> type) {
    return libraries.computeIfAbsent(type, unknown -> isProgram(type) ? jarName(type) : "");
  }

  private boolean isOwn(Class<?> type) {
    if (type.isArray() || !isProgram(type)) {
      return false;
    }
    String jar = ClassPath.jarOf(fileOf(type));
    String organisation = organisation(testClass);
    return jar.isEmpty()
        || jar.equals(ClassPath.jarOf(ClassPath.fileOf(type, testClass)))
        || (!organisation.isEmpty() && type.getName().startsWith(organisation));
  }

  private static boolean isProgram(Class<?> type) {
    return !Frames.isJdk(type)
        && Frames.isProgram(new StackTraceElement(type.getName(), "", null, -1));
  }

  private static String jarName(Class<?> type) {
    String jar = ClassPath.jarOf(fileOf(type));
    return jar.substring(jar.lastIndexOf('/') + 1).replaceFirst("(-\\d+\\..*|\\.jar)$", "");
  }

  private static @Nullable URL fileOf(Class<?> type) {
    return ClassPath.fileOf(type, type.getName());
  }

  /** With its last dot. */
  private static String organisation(String className) {
    int first = className.indexOf('.');
    return className.substring(0, Math.max(first, className.indexOf('.', first + 1)) + 1);
  }
}
