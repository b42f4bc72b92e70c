package dev.heddle.internal.scheduler.step;

import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/** What class files say about the source that they were compiled from. */
public interface DebugInfo {
  /**
   * A local variable, or a static field as "Class.name".
   *
   * @param isParameter whether it is a method's parameter, whose name says little about its object
   */
  record Operand(String name, boolean isParameter) {}

  /** The frame with the file and line of its source, which differ where a compiler has inlined. */
  StackTraceElement inSource(StackFrame frame);

  /** Where the receiver of the frame's current call came from, or the object given to its hook. */
  @Nullable Operand operandOf(StackFrame frame);
}
