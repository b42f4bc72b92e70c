package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.linearizability.scenario.Plan;
import org.jspecify.annotations.Nullable;

/** The calls of one execution: which have begun, what they gave, and which came before which. */
public final class CallHistory {
  public final Plan plan;

  /** Whether the order is happens-before, and not real time. */
  public final boolean causal;

  final @Nullable Reply[] replies;

  /** For each slot, the calls that were over when it began. */
  final long[] earlier;

  /** The steps that begin and end each call, by their index in the trace. */
  final int[] callEvents;

  final int[] returnEvents;

  /** The slots that have returned, in that order. */
  final Ints returns = new Ints();

  long begun;
  long returned;

  public CallHistory(Plan plan, boolean causal) {
    this.plan = plan;
    this.causal = causal;
    replies = new Reply[plan.size()];
    earlier = new long[plan.size()];
    callEvents = new int[plan.size()];
    returnEvents = new int[plan.size()];
  }

  public void begin(int slot, long over, int event) {
    begun |= 1L << slot;
    earlier[slot] = over;
    callEvents[slot] = event;
  }

  public void end(int slot, Reply reply, int event) {
    returned |= 1L << slot;
    replies[slot] = reply;
    returnEvents[slot] = event;
    returns.add(slot);
  }

  public long returned() {
    return returned;
  }

  /** The calls that have begun, and have not returned. */
  public long pending() {
    return begun & ~returned;
  }
}
