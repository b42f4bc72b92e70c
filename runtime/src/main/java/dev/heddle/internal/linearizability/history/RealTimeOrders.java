package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.collect.Longs;
import dev.heddle.internal.machine.Event;
import dev.heddle.internal.machine.Trace;

/**
 * The real-time orders of all executions that are equivalent to one.
 *
 * <p>The steps that begin and end a call conflict with nothing, so they add no classes, and the
 * members of a class place them in any way that the trace allows. All members give the same
 * replies. So the class passes exactly if each placing does. One that begins a call later only
 * orders more calls, so it is enough to try each order of returning, with every call begun as late
 * as it can be.
 */
final class RealTimeOrders {
  /** Judges one real-time order. */
  interface Test {
    /** For each slot, it is given the calls that were over when that began. */
    boolean passes(long[] earlier);
  }

  private final CallHistory history;

  /**
   * For each slot, the calls that must have begun, and those that must be over, when it returns.
   */
  private final long[] begunBy;

  private final long[] overBy;
  private final long[] earlier;
  private final Ints returns = new Ints();

  RealTimeOrders(CallHistory history, Trace trace) {
    this.history = history;
    int slots = history.plan.size();
    begunBy = new long[slots];
    overBy = new long[slots];
    earlier = new long[slots];
    int first = trace.length();
    for (long left = history.begun; left != 0; left &= left - 1) {
      first = Math.min(first, history.callEvents[Long.numberOfTrailingZeros(left)]);
    }
    long[] begun = inThePast(trace, first, history.begun, history.callEvents);
    long[] over = inThePast(trace, first, history.returned, history.returnEvents);
    for (int i = 0; i < history.returns.size(); i++) {
      int slot = history.returns.get(i);
      begunBy[slot] = begun[history.returnEvents[slot] - first];
      overBy[slot] = over[history.returnEvents[slot] - first] & ~(1L << slot);
    }
  }

  /** If not, {@link #witness} has the order that does not. */
  boolean allPass(Test test) {
    returns.clear();
    return allPass(0, 0, test);
  }

  /**
   * The actions of an equivalent execution with the order that did not pass. The trace must be the
   * same.
   */
  long[] witness(Trace trace) {
    Longs actions = new Longs();
    boolean[] taken = new boolean[trace.length()];
    for (int i = 0; i < returns.size(); i++) {
      int last = history.returnEvents[returns.get(i)];
      boolean[] past = pastOf(trace, last);
      for (int event = 0; event <= last; event++) {
        if (past[event] && !taken[event]) {
          taken[event] = true;
          actions.add(trace.event(event).action());
        }
      }
    }
    for (int event = 0; event < taken.length; event++) {
      if (!taken[event]) {
        actions.add(trace.event(event).action());
      }
    }
    return actions.toArray();
  }

  private boolean allPass(long begun, long over, Test test) {
    if (over == history.returned) {
      return test.passes(earlier);
    }
    for (long left = next(begun, over); left != 0; left &= left - 1) {
      int slot = Long.numberOfTrailingZeros(left);
      for (long news = begunBy[slot] & ~begun; news != 0; news &= news - 1) {
        earlier[Long.numberOfTrailingZeros(news)] = over;
      }
      returns.add(slot);
      if (!allPass(begun | begunBy[slot], over | 1L << slot, test)) {
        return false;
      }
      returns.truncate(returns.size() - 1);
    }
    return true;
  }

  /** The calls that can return next. One that needs no other to begin may as well do so at once. */
  private long next(long begun, long over) {
    long possible = 0;
    for (long left = history.returned & ~over; left != 0; left &= left - 1) {
      int slot = Long.numberOfTrailingZeros(left);
      if ((overBy[slot] & ~over) == 0) {
        if ((begunBy[slot] & ~begun) == 0) {
          return 1L << slot;
        }
        possible |= 1L << slot;
      }
    }
    return possible;
  }

  /**
   * For each event from the first on, those of the slots whose given event is it, or comes before
   * it.
   */
  private static long[] inThePast(Trace trace, int first, long slots, int[] events) {
    long[] known = new long[trace.length() - first];
    for (long left = slots; left != 0; left &= left - 1) {
      known[events[Long.numberOfTrailingZeros(left)] - first] = Long.lowestOneBit(left);
    }
    long soFar = 0;
    long beforeIdle = 0;
    for (int i = 0; i < known.length; i++) {
      Event event = trace.event(first + i);
      // Time passes only when nothing can run, so nothing moves across that.
      beforeIdle = event.idle() ? soFar : beforeIdle;
      known[i] |= beforeIdle;
      for (int k = event.firstPredecessor(); k < event.endPredecessor(); k++) {
        known[i] |= trace.predecessor(k) < first ? 0 : known[trace.predecessor(k) - first];
      }
      soFar |= known[i];
    }
    return known;
  }

  private static boolean[] pastOf(Trace trace, int last) {
    boolean[] past = new boolean[last + 1];
    past[last] = true;
    boolean beforeIdle = false;
    for (int i = last; i >= 0; i--) {
      Event event = trace.event(i);
      beforeIdle |= event.idle();
      past[i] |= beforeIdle;
      for (int k = event.firstPredecessor(); past[i] && k < event.endPredecessor(); k++) {
        past[trace.predecessor(k)] = true;
      }
    }
    return past;
  }
}
