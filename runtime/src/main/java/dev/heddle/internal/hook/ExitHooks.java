package dev.heddle.internal.hook;

import dev.heddle.internal.sched.Ending;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;

/** Keeps explored code from ending the JVM. */
public final class ExitHooks {
  private ExitHooks() {}

  /** Returns only on a thread that is not managed. */
  public static void exit(Object runtime, int status) {
    try (Strand strand = Strand.enter()) {
      if (strand != null && status == 0) {
        complete(strand);
      } else if (strand != null) {
        String thread = strand.thread().getName();
        strand.execution.quit(strand, new Ending(Ending.Kind.EXCEPTION, thread, refusal(status)));
      } else if (RegionHooks.isManaged()) {
        throw refusal(status);
      }
    }
  }

  /** An exit can take any time, so the other threads first do all that they can. */
  private static void complete(Strand strand) {
    Execution execution = strand.execution;
    strand.newOp().giveWay();
    Waits.await(strand, Verb.SLEEP, null, false, 1);
    for (Strand other : execution.strands.started()) {
      if (execution.time.anytime && other != strand && !other.hasEnded()) {
        execution.gaps.add("With timeouts=ANYTIME, System.exit may cut other threads short.");
      }
    }
    execution.exited = true;
    execution.quit(strand, new Ending(Ending.Kind.COMPLETE, "", null));
  }

  private static IllegalStateException refusal(int status) {
    return new IllegalStateException("System.exit(" + status + ")");
  }
}
