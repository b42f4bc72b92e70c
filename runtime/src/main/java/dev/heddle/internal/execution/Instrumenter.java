package dev.heddle.internal.execution;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.fingerprint.stack.FrameLayouts;
import dev.heddle.internal.scheduler.step.DebugInfo;
import java.util.List;

/** The agent, as the runtime sees it. */
public interface Instrumenter {
  /** Turns all hooks on or off. */
  void setActive(boolean active);

  /** Rewrites the classes that {@code explored} and {@code opaque} name, or named last time. */
  void overridePolicy(Settings settings);

  /** Whether a pattern of {@code explored} or {@code opaque} covers any class that is loaded. */
  boolean hasClassFor(String pattern);

  /** Whether any loaded class extends the one of this name. */
  boolean hasSubclass(String className);

  /** Turns the hooks for the results of calls on or off. */
  void setRecording(boolean recording);

  /** Whether a library weaves calls of this method into the program's, as for a mock. */
  boolean isWoven(String className, String methodName);

  /** Leaves hooks on for a thread that was given up, so that it unwinds if it ever goes on. */
  void keepActiveWhileAlive(Thread thread);

  /** Whether a debugger may be holding a thread, which then is not stuck. */
  boolean isDebugged();

  /** The names of the loaded classes of the program and its libraries. */
  List<String> programClasses();

  /** A sentence for each class that could not be rewritten. */
  List<String> failures();

  /** Whether a method is the JDK's, and races on purpose. */
  boolean racesDeliberately(String className, String methodName);

  /** Whether a class belongs to the program or its libraries, not to the JDK or a test runner. */
  boolean isProgram(StackTraceElement frame);

  /** The live slots of the frames of any method. */
  FrameLayouts frameLayouts();

  DebugInfo debugInfo();
}
