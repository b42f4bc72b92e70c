package dev.heddle.internal.loop.quiescence;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.loop.Poll;
import dev.heddle.internal.loop.Pollers;
import dev.heddle.internal.loop.record.Journal;
import dev.heddle.internal.primitive.wait.Termination;
import dev.heddle.internal.scheduler.Scheduler;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Ending;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.List;

/**
 * Judges an execution in which nothing will ever change again: it is complete, a deadlock or a
 * livelock.
 */
final class Deadlocks {
  private final Scheduler scheduler;
  private final Termination termination;
  private final Pollers pollers;

  Deadlocks(Scheduler scheduler, Termination termination, Pollers pollers) {
    this.scheduler = scheduler;
    this.termination = termination;
    this.pollers = pollers;
  }

  void judge(List<Strand> strands, boolean looping) {
    boolean returned = strands.get(0).hasEnded();
    if (WaitCycles.exist(strands)) {
      WaitCycles.markMembers(strands);
      scheduler.end(Ending.of(Ending.Kind.DEADLOCK));
    } else if (returned
        && !(strands.get(0).settings.requireTermination() && keepsJvmAlive(strands))) {
      scheduler.end(Ending.of(Ending.Kind.COMPLETE));
    } else if (awaitsTheCollector(strands)) {
      scheduler.end(
          Ending.gap("A thread may be waiting for the garbage collector, which is not explored."));
    } else if (looping && pollers.spinnersSeeEachOther(strands)) {
      Lockstep.end(pollers.members().get(0));
    } else {
      scheduler.end(Ending.of(looping ? Ending.Kind.LIVELOCK : Ending.Kind.DEADLOCK));
    }
  }

  boolean keepsJvmAlive(List<Strand> strands) {
    for (int i = 0; termination.awaitsNonDaemons() && i < strands.size(); i++) {
      Strand strand = strands.get(i);
      if (!strand.hasEnded() && !strand.thread().isDaemon()) {
        return true;
      }
    }
    return false;
  }

  private static boolean awaitsTheCollector(List<Strand> strands) {
    for (Strand strand : strands) {
      if (!strand.hasEnded()
          && strand.next.subject() != null
          && strand.next.subject().object.reference() instanceof ReferenceQueue
          && !strand.thread().isDaemon()) {
        return true;
      }
      Poll poll = Poll.of(strand);
      for (int i = poll.start(); (poll.spin() != null || poll.isEndless()) && i < poll.end(); i++) {
        Journal.Entry entry =
            Journal.of(strand).reachesBackTo(i) ? Journal.of(strand).get(i) : null;
        if (entry != null
            && entry.before() != 0
            && entry.cell().family instanceof FieldInfo field
            && field.owner.equals(Reference.class.getName())) {
          return true;
        }
      }
    }
    return false;
  }
}
