package dev.heddle.internal.sched;

import dev.heddle.internal.graph.TooLarge;
import dev.heddle.internal.search.Action;
import dev.heddle.internal.search.Guide;
import dev.heddle.internal.search.Machine;
import org.jspecify.annotations.Nullable;

/** Asks the guide for each action, and has the machine take it. */
final class Decider {
  Guide guide;

  private final Execution execution;
  private final Machine machine;
  private final Idleness idleness;

  Decider(Execution execution, Machine machine, Guide guide) {
    this.execution = execution;
    this.machine = machine;
    this.guide = guide;
    this.idleness = new Idleness(execution);
  }

  void settleLastAction() {
    if (!machine.isSettled()) {
      machine.settle();
      guide.taken();
    }
  }

  /** Takes flushes and lets time pass until some strand takes a step; null if none will. */
  @Nullable Strand decide() {
    try {
      return takeUpToAStep();
    } catch (RuntimeException e) {
      breakDown(e);
      return null;
    }
  }

  private @Nullable Strand takeUpToAStep() {
    settleLastAction();
    while (!execution.isOver()) {
      long action = guide.next();
      if (execution.isOver()) {
        break;
      } else if (action == Action.NONE) {
        Strand tried = guide.stop() == Guide.Stop.NONE ? idleness.resolve() : stopped();
        if (tried != null) {
          return tried;
        }
        continue;
      }
      machine.take(action);
      if (execution.observer != null) {
        execution.observer.taken(action);
      }
      if (machine.isSettled()) {
        guide.taken();
      }
      if (!Action.isFlush(action)) {
        Strand next = execution.strands.get(Action.thread(action));
        next.option = Action.option(action);
        return next;
      }
    }
    return null;
  }

  /** What goes wrong here is Heddle's affair, and must not look like the program's exception. */
  private void breakDown(RuntimeException e) {
    String reason = e instanceof TooLarge ? e.getMessage() + "" : "The search broke down: " + e;
    execution.end(Ending.gap(reason));
  }

  private @Nullable Strand stopped() {
    boolean redundant = guide.stop() == Guide.Stop.REDUNDANT;
    execution.end(Ending.of(redundant ? Ending.Kind.ABANDONED : Ending.Kind.DIVERGED));
    return null;
  }
}
