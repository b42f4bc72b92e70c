package dev.heddle.internal.explore;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import java.util.ArrayList;
import java.util.List;

/** Says who waits where, and who holds what, when no thread can go on. */
final class Standstill {
  private Standstill() {}

  static String describe(Execution execution, Recorder recorder) {
    StringBuilder text = new StringBuilder("No thread can go on.");
    if (execution.settings.requireTermination() && execution.strands.main().hasEnded()) {
      text.append(
          " The scenario has returned, but not all its threads end, as those of a pool do after shutdown().");
    }
    for (Strand strand : execution.strands.started()) {
      if (!strand.hasEnded()) {
        text.append("\n\"").append(Texts.name(strand)).append("\" ");
        text.append(waiting(execution, strand, recorder));
        text.append(recorder.whereabouts(strand).describe());
        List<String> held = held(strand, recorder);
        text.append(held.isEmpty() ? "" : "; it holds " + String.join(" and ", held));
      }
    }
    return text.toString();
  }

  private static String waiting(Execution execution, Strand strand, Recorder recorder) {
    Cell subject = strand.poll.isEndless() ? strand.poll.subject() : strand.subject;
    String what = subject == null ? "" : recorder.texts.numbered(subject);
    String holder =
        subject == null || subject.holder == 0
            ? ""
            : "\"" + Texts.name(execution.strands.get(subject.holder)) + "\"";
    return switch (strand.poll.isEndless() ? Verb.SPIN : strand.verb) {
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
      Cell cell = entry.cell;
      boolean locks = entry.verb == Verb.LOCK || entry.verb == Verb.TRY_LOCK;
      if (locks && cell != null && cell.holder == strand.id) {
        String name = recorder.texts.numbered(cell);
        if (!held.contains(name)) {
          held.add(name);
        }
      }
    }
    return held;
  }
}
