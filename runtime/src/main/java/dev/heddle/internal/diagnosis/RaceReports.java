package dev.heddle.internal.diagnosis;

import dev.heddle.internal.diagnosis.recording.Descriptions;
import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.primitive.access.RaceLog;
import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.scheduler.step.Frames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The data races of a recorded execution that the program's author should hear of. */
final class RaceReports {
  private static final int FRAMES = 8;

  /** A race, and the numbers of its two steps. */
  record Found(Race race, int firstStep, int secondStep) {
    List<Diagnosis.Mark> marks() {
      return List.of(
          new Diagnosis.Mark(firstStep, "races with step " + secondStep),
          new Diagnosis.Mark(secondStep, "races with step " + firstStep));
    }
  }

  private RaceReports() {}

  /** One for each pair of source lines, which is its key. */
  static Map<String, Found> of(
      RaceLog log, List<String> benign, Recorder recorder, Instrumenter agent) {
    Map<String, Found> races = new LinkedHashMap<>();
    for (int i = 0; i < log.size(); i++) {
      Recorder.Entry first = recorder.entries().get(log.firstStep(i));
      Recorder.Entry second = recorder.entries().get(log.secondStep(i));
      Cell cell = Objects.requireNonNull(second.cell());
      if ((first.writes()
              && !second.writes()
              && recorder.finalFields.covers(cell, log.firstStep(i)))
          || isAccepted(cell, benign)
          || isDeliberate(first, agent)
          || isDeliberate(second, agent)) {
        continue;
      }
      String one = first.frames().at();
      String other = second.frames().at();
      String lines = one.compareTo(other) < 0 ? one + " " + other : other + " " + one;
      // Inside one of the JDK's collections, a pair of calls races on many fields.
      boolean inJdk = !first.frames().within().isEmpty() && !second.frames().within().isEmpty();
      String location = Descriptions.target(cell);
      String key = inJdk ? lines : lines + " " + location.replaceAll("\\[\\d+]", "");
      if (!races.containsKey(key)) {
        Race race =
            new Race(
                location,
                describe(first),
                describe(second),
                null,
                recorder.sourceName(cell),
                first.library().isEmpty() ? "" : second.library(),
                second.ownLine().isEmpty() ? first.ownLine() : second.ownLine());
        races.put(
            key,
            new Found(
                race,
                recorder.stepNumber(log.firstStep(i)),
                recorder.stepNumber(log.secondStep(i))));
      }
    }
    return races;
  }

  /** A name may be any tail of the field's full name that starts after a dot. */
  private static boolean isAccepted(Cell cell, List<String> names) {
    if (!(cell.family instanceof FieldInfo field)) {
      return false;
    }
    String full = ("." + field.owner + "." + field.name).replace('$', '.');
    return names.stream().anyMatch(name -> full.endsWith("." + name.replace('$', '.')));
  }

  private static boolean isDeliberate(Recorder.Entry access, Instrumenter agent) {
    for (StackTraceElement frame : access.frames().stack()) {
      if (agent.isProgram(frame)) {
        return false;
      } else if (!Frames.isPlumbing(frame.getClassName())
          && agent.racesDeliberately(frame.getClassName(), frame.getMethodName())) {
        return true;
      }
    }
    return false;
  }

  /** Below a test runner's frame, nothing is the reader's. */
  private static boolean isRunner(StackTraceElement frame) {
    String module = frame.getModuleName();
    return !Frames.isProgram(frame) && (module == null || !module.matches("(java|jdk)\\..*"));
  }

  private static String describe(Recorder.Entry access) {
    StringBuilder text = new StringBuilder(access.writes() ? "write" : "read");
    text.append(" by \"").append(Objects.requireNonNull(access.strand()).name()).append('"');
    text.append(access.frames().describe());
    List<StackTraceElement> stack = access.frames().stack();
    for (int i = 0; i < Math.min(FRAMES, stack.size()); i++) {
      if (i > access.frames().jdkFrames() && isRunner(stack.get(i))) {
        break;
      }
      text.append("\n\tat ").append(stack.get(i));
    }
    return text.toString();
  }
}
