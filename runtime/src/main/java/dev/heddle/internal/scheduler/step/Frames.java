package dev.heddle.internal.scheduler.step;

import dev.heddle.internal.scheduler.carrier.Fiber;
import dev.heddle.internal.state.Lasting;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread is.
 *
 * @param at the innermost line of the program, if it has any on the stack
 * @param within the JDK method that this line called, if any; without a line, the one at work
 * @param stack the frames from the innermost, without Heddle's own
 * @param jdkFrames how many of those come before the program's first
 */
public record Frames(String at, String within, List<StackTraceElement> stack, int jdkFrames) {
  public static final Frames NOWHERE = new Frames("", "", List.of(), 0);

  private static final int DEPTH = 24;
  @Lasting private static Predicate<StackTraceElement> isProgram = frame -> true;
  @Lasting private static @Nullable DebugInfo debugInfo;
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** Sets the test that tells the program's frames from those of test tools. */
  public static void recogniseProgramBy(Predicate<StackTraceElement> test) {
    isProgram = test;
  }

  /** Lets lines be those of the source. */
  public static void mapLinesBy(DebugInfo info) {
    debugInfo = info;
  }

  public static Frames here() {
    return WALKER.walk(frames -> of(frames.iterator()));
  }

  public static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /** As " at File.java:12, in HashMap.put", or empty. */
  public String describe() {
    return (at.isEmpty() ? "" : " at " + at) + (within.isEmpty() ? "" : ", in " + within);
  }

  private static Frames of(Iterator<StackFrame> frames) {
    List<StackTraceElement> stack = new ArrayList<>();
    StackFrame program = null;
    StackFrame outermost = null;
    StackFrame called = null;
    int jdkFrames = 0;
    while (frames.hasNext() && (program == null || stack.size() < DEPTH)) {
      StackFrame frame = frames.next();
      if (isBottom(frame)) {
        break;
      }
      if (isHeddle(frame.getClassName())) {
        continue;
      }
      stack.add(inSource(frame));
      if (program == null
          && !isJdk(frame.getDeclaringClass())
          && isProgram.test(stack.get(stack.size() - 1))) {
        program = frame;
      } else if (program == null) {
        called = frame;
        jdkFrames++;
        boolean entry =
            frame.getMethodName().equals("run") || frame.getDeclaringClass() == Thread.class;
        outermost = outermost == null || !entry ? frame : outermost;
      }
    }
    if (program != null) {
      return new Frames(line(program), called == null ? "" : method(called), stack, jdkFrames);
    }
    return outermost == null ? NOWHERE : new Frames("", method(outermost), stack, jdkFrames);
  }

  /** Whether a frame is the program's or a library's, not the JDK's or a test runner's. */
  public static boolean isProgram(StackTraceElement frame) {
    return isProgram.test(frame);
  }

  public static boolean isHeddle(String name) {
    return name.startsWith("dev.heddle.internal.")
        || name.equals("dev.heddle.Heddle")
        || name.equals("dev.heddle.Linearizability")
        || name.startsWith("java.lang.Heddle");
  }

  /** Whether a class only carries out accesses for its callers. */
  public static boolean isPlumbing(String name) {
    return name.startsWith("java.lang.invoke.")
        || name.startsWith("java.lang.reflect.")
        || name.startsWith("jdk.internal.")
        || name.startsWith("sun.misc.");
  }

  /** Whether it is the lowest frame of a managed thread. */
  public static boolean isBottom(StackFrame frame) {
    return frame.getDeclaringClass().getSuperclass() == Fiber.class
        && frame.getMethodName().equals("run");
  }

  public static String line(StackFrame frame) {
    StackTraceElement place = inSource(frame);
    String file = place.getFileName() == null ? place.getClassName() : place.getFileName();
    return place.getLineNumber() < 0 ? file : file + ":" + place.getLineNumber();
  }

  private static StackTraceElement inSource(StackFrame frame) {
    return debugInfo == null ? frame.toStackTraceElement() : debugInfo.inSource(frame);
  }

  private static String method(StackFrame frame) {
    String name = frame.getClassName();
    return name.startsWith("java.lang.invoke.")
        ? ""
        : name.substring(name.lastIndexOf('.') + 1) + "." + frame.getMethodName();
  }
}
