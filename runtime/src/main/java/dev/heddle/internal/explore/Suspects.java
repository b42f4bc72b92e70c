package dev.heddle.internal.explore;

import dev.heddle.internal.access.Outsiders;
import dev.heddle.internal.carrier.CarrierThread;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Gate;
import dev.heddle.internal.sched.Intrusion;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Checks, before a standstill is called a failure, that no outside thread could still end it. */
final class Suspects {
  private static final int GRACE_MILLIS = 200;

  private Suspects() {}

  /** Why the standstill proves nothing, or null. */
  static @Nullable String find(Execution execution, Instrumenter agent) {
    if (!waitsOnSomethingOld(execution)) {
      return null;
    }
    Gate.open();
    for (int i = 0; i < GRACE_MILLIS && execution.intrusion == null; i++) {
      LockSupport.parkNanos(1_000_000);
    }
    Intrusion intrusion = execution.intrusion;
    if (intrusion != null) {
      return intrusion.reason();
    }
    for (Map.Entry<Thread, StackTraceElement[]> each : Thread.getAllStackTraces().entrySet()) {
      if (each.getKey() instanceof CarrierThread || Outsiders.isWatchdog(each.getKey())) {
        continue;
      }
      for (StackTraceElement frame : each.getValue()) {
        if (agent.isProgram(frame)) {
          return Intrusion.reason(
              each.getKey().getName(), "may be what the test waits for (it is at " + frame + ")");
        }
      }
    }
    return null;
  }

  /** A lock has a holder among our own threads, so waiting for one needs no outsider. */
  private static boolean waitsOnSomethingOld(Execution execution) {
    for (Strand strand : execution.strands.started()) {
      Cell subject = strand.subject;
      if (!strand.hasEnded()
          && strand.verb != Verb.LOCK
          && (strand.verb == Verb.PARK ? hasOldBlocker(execution, strand) : isOld(subject))) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasOldBlocker(Execution execution, Strand strand) {
    Object blocker = strand.blocker;
    return blocker != null && !execution.heap.track(blocker).isFresh();
  }

  private static boolean isOld(@Nullable Cell cell) {
    return cell != null && !cell.object.isFresh();
  }
}
