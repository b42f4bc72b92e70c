package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.machine.Trace;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Judges the calls of an execution in which each has returned, or is stuck. One that is stuck is no
 * fault if the specification blocks in it too, at the end of some order that fits the others
 * (Burckhardt et al., <i>Line-Up</i>).
 */
public final class Trial {
  private final CallHistory history;
  private final Menu menu;
  private final SequentialOrders orders;
  private final @Nullable RealTimeOrders members;
  private int culprit = SequentialOrders.NONE_STUCK;

  /** With a trace, it judges all executions of the same class. It keeps nothing of the trace. */
  public Trial(CallHistory history, Menu menu, Answer answers, @Nullable Trace trace) {
    this.history = history;
    this.menu = menu;
    this.orders = new SequentialOrders(history, answers);
    this.members =
        trace == null || history.plan.threads() < 2 ? null : new RealTimeOrders(history, trace);
  }

  /**
   * It may be called again once a question has been answered.
   *
   * @throws IllegalStateException if it needs an answer that cannot be relied on
   */
  public Ruling rule(BooleanSupplier outOfTime) {
    boolean passes = fits(history.earlier);
    if (passes
        && (members == null
            || members.allPass(earlier -> fits(earlier) && !outOfTime.getAsBoolean()))) {
      return new Ruling.Passes();
    }
    int[] question = orders.question();
    if (passes && outOfTime.getAsBoolean()) {
      return new Ruling.Unfinished();
    } else if (question != null) {
      return new Ruling.Asks(question);
    }
    return passes
        ? new Ruling.AnotherFails()
        : new Ruling.Fails(new Rejection(history, menu).explain(orders, culprit));
  }

  /**
   * After {@link Ruling.AnotherFails}, the actions of that other. The trace must be the one that
   * was given.
   */
  public long[] witness(Trace trace) {
    return Objects.requireNonNull(members).witness(trace);
  }

  private boolean fits(long[] earlier) {
    long left = history.pending();
    do {
      culprit = left == 0 ? SequentialOrders.NONE_STUCK : Long.numberOfTrailingZeros(left);
      if (!orders.exist(earlier, culprit, null)) {
        return false;
      }
      left &= left - 1;
    } while (left != 0);
    return true;
  }
}
