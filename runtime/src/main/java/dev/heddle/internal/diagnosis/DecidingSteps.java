package dev.heddle.internal.diagnosis;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Trace;
import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.scheduler.step.Verb;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Marks the {@link PointOfNoReturn} of a failure, and the step of another thread that it beat. */
final class DecidingSteps {
  private final Runner runner;
  private final Recorder recorder;
  private final long[] actions;
  private final long[] events;

  /** For each event its locations: doubled, and one more for a write. */
  private final Ints touched = new Ints();

  private final Ints starts = new Ints();
  private final Ints choices = new Ints();
  private final Map<Integer, String> names = new HashMap<>();

  /**
   * To be made right after the recorded execution, since the runs that follow replace its trace.
   */
  DecidingSteps(Runner runner, Recorder recorder) {
    this.runner = runner;
    this.recorder = recorder;
    this.actions = runner.machine().actions();
    Trace trace = runner.machine().trace();
    this.events = trace.actions();
    for (int i = 0; i < trace.length(); i++) {
      starts.add(touched.size());
      if (trace.event(i).options() > 1) {
        choices.add(i);
      }
      for (int k = trace.event(i).firstAccess(); k < trace.event(i).endAccess(); k++) {
        touched.add(2 * trace.access(k).location() + (trace.access(k).wrote() ? 1 : 0));
      }
    }
    starts.add(touched.size());
    runner.strands().started().forEach(strand -> names.put(strand.id, strand.name()));
  }

  /** Empty if every other order that was tried fails too. */
  List<Diagnosis.Mark> find(Tally tally) {
    PointOfNoReturn.Escape escape = PointOfNoReturn.find(runner, tally, actions, choices);
    if (escape == null) {
      return List.of();
    }
    int fork = escape.fork();
    int step = recorder.stepNumber(fork);
    if (escape.favourite() == Action.thread(events[fork])) {
      String way =
          recorder.entries().get(fork).verb() == Verb.CHOOSE
              ? "with another choice"
              : "if it goes another way";
      return List.of(new Diagnosis.Mark(step, "passes " + way));
    }
    int rival = rival(escape);
    if (rival >= 0) {
      int other = recorder.stepNumber(rival);
      return List.of(
          new Diagnosis.Mark(step, "passes if after step " + other),
          new Diagnosis.Mark(other, "passes if before step " + step));
    }
    String name = names.getOrDefault(escape.favourite(), "another thread");
    Diagnosis.Mark mark = new Diagnosis.Mark(step, "passes if " + name + " goes first");
    int waiting = lastOf(escape.favourite(), fork);
    return waiting < 0
        ? List.of(mark)
        : List.of(
            new Diagnosis.Mark(
                recorder.stepNumber(waiting), "passes if it goes on before step " + step),
            mark);
  }

  /**
   * The first later event that conflicts with the deciding one, and came before it in the escape.
   * For a read it is the last, since that is the write which it then saw.
   */
  private int rival(PointOfNoReturn.Escape escape) {
    int fork = escape.fork();
    int[] counts = new int[escape.overtaking().size()];
    boolean reads = recorder.entries().get(fork).verb() == Verb.READ;
    int rival = -1;
    for (int i = 0; i < events.length && (rival < 0 || reads); i++) {
      int thread = Action.thread(events[i]);
      counts[thread] += Action.isFlush(events[i]) ? 0 : 1;
      if (i > fork
          && thread != 0
          && thread != Action.thread(events[fork])
          && counts[thread] <= escape.overtaking().get(thread)
          && conflict(fork, i)) {
        rival = i;
      }
    }
    return rival;
  }

  private boolean conflict(int one, int other) {
    for (int i = starts.get(one); i < starts.get(one + 1); i++) {
      for (int k = starts.get(other); k < starts.get(other + 1); k++) {
        if (touched.get(i) / 2 == touched.get(k) / 2
            && ((touched.get(i) | touched.get(k)) & 1) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Where a thread was left standing; -1 if it had hardly begun. */
  private int lastOf(int thread, int before) {
    for (int i = before - 1; i >= 0; i--) {
      if (Action.thread(events[i]) == thread && !Action.isFlush(events[i])) {
        return recorder.entries().get(i).verb() == Verb.BEGIN ? -1 : i;
      }
    }
    return -1;
  }
}
