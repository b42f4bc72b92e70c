package dev.heddle.internal.diagnosis;

import dev.heddle.internal.diagnosis.recording.Recorder;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.loop.Poll;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.step.Verb;
import java.util.ArrayList;
import java.util.List;

/** The deadlock report: who waits where, and who holds what, when no thread can go on. */
final class DeadlockReport {
  private DeadlockReport() {}

  static String describe(Strands strands, Recorder recorder) {
    StringBuilder text = new StringBuilder("No thread can go on.");
    if (strands.main().settings.requireTermination() && strands.main().hasEnded()) {
      text.append(
          " The scenario has returned, but not all its threads end, as those of a pool do after shutdown().");
    }
    return text + describeBlocked(strands, recorder);
  }

  /** A line for each thread that waits. */
  static String describeBlocked(Strands strands, Recorder recorder) {
    StringBuilder text = new StringBuilder();
    for (Strand strand : strands.started()) {
      if (!strand.hasEnded() && (!strand.isReady() || Poll.of(strand).isEndless())) {
        text.append("\n\"").append(strand.name()).append("\" ");
        text.append(waiting(strands, strand, recorder));
        text.append(recorder.whereabouts(strand).describe());
        List<String> held = held(strand, recorder);
        text.append(held.isEmpty() ? "" : "; it holds " + String.join(" and ", held));
      }
    }
    return text.toString();
  }

  private static String waiting(Strands strands, Strand strand, Recorder recorder) {
    Poll poll = Poll.of(strand);
    Cell subject = poll.isEndless() ? poll.subject() : strand.next.subject();
    String what = subject == null ? "" : recorder.name(subject);
    String holder =
        subject == null || subject.holder == 0
            ? ""
            : "\"" + strands.get(subject.holder).name() + "\"";
    return switch (poll.isEndless() ? Verb.SPIN : strand.next.verb()) {
      case LOCK -> "waits to lock " + what + (holder.isEmpty() ? "" : ", held by " + holder + ",");
      case JOIN -> "waits for " + holder + " to end";
      case WAKE -> "waits to be woken on " + what;
      case SPIN -> what.isEmpty() ? "loops for ever" : "loops until " + what + " changes";
      case AWAIT_TASK -> "waits for a task of " + what;
      case PARK -> "is parked";
      case SLEEP -> "sleeps for ever";
      default -> "waits for " + what;
    };
  }

  private static List<String> held(Strand strand, Recorder recorder) {
    List<String> held = new ArrayList<>();
    for (Recorder.Entry entry : recorder.entries()) {
      Cell cell = entry.cell();
      boolean locks = entry.verb() == Verb.LOCK || entry.verb() == Verb.TRY_LOCK;
      if (locks && cell != null && cell.holder == strand.id) {
        String name = recorder.name(cell);
        if (!held.contains(name)) {
          held.add(name);
        }
      }
    }
    return held;
  }
}
