package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.collect.Ints;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an order of the calls that returned in which the specification gives their replies, and
 * no call comes before one that was over when it began (Herlihy and Wing, <i>Linearizability</i>).
 * It tries the order of returning first, which mostly fits.
 */
final class SequentialOrders {
  /** Hears of the sequences that the specification cannot go on with. */
  interface DeadEnds {
    /** The last of the slots is the one whose reply differs. */
    void add(Ints slots, @Nullable Reply expected);
  }

  /** In place of the slot of a call that is stuck. */
  static final int NONE_STUCK = -1;

  private final CallHistory history;
  private final Answer root;
  private final Ints order = new Ints();
  private long[] earlier = {};
  private int stuck;
  private @Nullable DeadEnds deadEnds;
  private int @Nullable [] question;

  SequentialOrders(CallHistory history, Answer root) {
    this.history = history;
    this.root = root;
  }

  /**
   * A false answer stands only if there is no {@link #question}.
   *
   * @param stuckSlot a call that has to block at the end of the order
   */
  boolean exist(long[] precedence, int stuckSlot, @Nullable DeadEnds listener) {
    earlier = precedence;
    stuck = stuckSlot;
    deadEnds = listener;
    question = null;
    order.clear();
    return extend(0, root);
  }

  /**
   * A sequence of calls that might have fitted, but which the specification has yet to run; or
   * null.
   */
  int @Nullable [] question() {
    return question;
  }

  private boolean extend(long done, Answer state) {
    if (done == history.returned) {
      return stuck == NONE_STUCK || take(stuck, done, state);
    }
    for (int i = 0; i < history.returns.size(); i++) {
      int slot = history.returns.get(i);
      if ((done & 1L << slot) == 0 && (earlier[slot] & ~done) == 0 && take(slot, done, state)) {
        return true;
      }
    }
    return false;
  }

  private boolean take(int slot, long done, Answer state) {
    Answer answer = state.after(history.plan.call(slot));
    if (!answer.isKnown()) {
      question = question == null ? ask(answer, done | 1L << slot) : question;
      return false;
    }
    Reply expected = answer.reply();
    Reply actual = history.replies[slot];
    boolean same =
        expected == null || actual == null
            ? expected == null && actual == null
            : expected.matches(actual);
    order.add(slot);
    if (!same && deadEnds != null) {
      deadEnds.add(order, expected);
    }
    boolean fits = same && (slot == stuck || extend(done | 1L << slot, answer));
    order.truncate(order.size() - 1);
    return fits;
  }

  /** It goes on with the other calls, since one run can answer for them too. */
  private int[] ask(Answer unknown, long done) {
    Ints calls = unknown.path();
    for (int i = 0; i < history.returns.size(); i++) {
      if ((done & 1L << history.returns.get(i)) == 0) {
        calls.add(history.plan.call(history.returns.get(i)));
      }
    }
    return calls.toArray();
  }
}
