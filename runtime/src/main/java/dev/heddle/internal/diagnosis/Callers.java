package dev.heddle.internal.diagnosis;

import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.scheduler.step.Frames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says where the methods with the marked steps were called. A row cites only the innermost line,
 * which may be in a getter that is right by itself.
 */
final class Callers {
  private Callers() {}

  /** A sentence, or none if no such step has a caller in its own package. */
  static List<String> of(List<Diagnosis.Mark> marks, Recorder recorder) {
    List<String> phrases = new ArrayList<>();
    for (int event = 0; event < recorder.entries().size(); event++) {
      int step = recorder.stepNumber(event);
      StackTraceElement caller =
          marks.stream().anyMatch(mark -> mark.step() == step)
              ? callerOf(recorder.entries().get(event))
              : null;
      if (caller != null) {
        phrases.add(
            (phrases.isEmpty() ? "Step " + step + " was called from " : "step " + step + " from ")
                + lineOf(caller));
      }
    }
    return phrases.isEmpty() ? List.of() : List.of(String.join(", and ", phrases) + ".");
  }

  private static @Nullable StackTraceElement callerOf(Recorder.Entry entry) {
    List<StackTraceElement> stack = entry.frames().stack();
    for (int i = 0; i + 1 < stack.size(); i++) {
      StackTraceElement frame = stack.get(i);
      StackTraceElement caller = stack.get(i + 1);
      if (lineOf(frame).equals(entry.ownLine())) {
        // Who runs a lambda is mere plumbing.
        boolean tells =
            !frame.getMethodName().contains("lambda")
                && packageOf(frame).equals(packageOf(caller))
                && caller.getLineNumber() > 0;
        return tells && !lineOf(caller).equals(lineOf(frame)) && Frames.isProgram(caller)
            ? caller
            : null;
      }
    }
    return null;
  }

  private static String lineOf(StackTraceElement frame) {
    return frame.getFileName() + ":" + frame.getLineNumber();
  }

  private static String packageOf(StackTraceElement frame) {
    return frame.getClassName().substring(0, frame.getClassName().lastIndexOf('.') + 1);
  }
}
