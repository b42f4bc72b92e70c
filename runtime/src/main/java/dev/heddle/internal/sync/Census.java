package dev.heddle.internal.sync;

import dev.heddle.internal.access.Order;
import dev.heddle.internal.access.Steps;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import java.util.ArrayList;
import java.util.List;

/** The list of live threads. Only once a program reads it do all starts and ends conflict. */
public final class Census {
  private static final String LESSON = "thread lists";

  private Census() {}

  /** The managed threads that are alive in a group, and perhaps in those below it. */
  public static List<Thread> members(Strand strand, ThreadGroup group, boolean below) {
    Execution execution = strand.execution;
    if (execution.learning.lessons.learn(LESSON)) {
      execution.learning.restartNow(strand);
    }
    Steps.read(strand, changes(execution), Order.VOLATILE);
    List<Thread> members = new ArrayList<>();
    for (Strand each : execution.strands.started()) {
      Pools.needReal(strand, each.self());
      ThreadGroup own = each.thread().getThreadGroup();
      if (each.cell(Variable.LIFE).modelValue == Threads.ALIVE
          && (below ? group.parentOf(own) : group == own)) {
        members.add(each.thread());
      }
    }
    return members;
  }

  /** Adds a change of the list to the step that the strand is about to take. */
  static void announceChange(Strand strand) {
    if (strand.execution.learning.lessons.knows(LESSON)) {
      strand.op().write(strand.execution.location(changes(strand.execution)));
    }
  }

  static void change(Strand strand) {
    if (strand.execution.learning.lessons.knows(LESSON)) {
      Cell changes = changes(strand.execution);
      changes.modelValue++;
      strand.knowledge.release(changes);
    }
  }

  private static Cell changes(Execution execution) {
    return execution.cell(execution.heap.track(ThreadGroup.class), Variable.LIFE);
  }
}
