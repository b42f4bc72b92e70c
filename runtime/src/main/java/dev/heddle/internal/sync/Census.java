package dev.heddle.internal.sync;

import dev.heddle.internal.access.Order;
import dev.heddle.internal.access.Steps;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  public static List<Thread> all(Strand strand) {
    ThreadGroup root = Objects.requireNonNull(strand.thread().getThreadGroup());
    while (root.getParent() != null) {
      root = root.getParent();
    }
    return members(strand, root, true);
  }

  /** A thread leaves its group when it ends. Its maker needs no step to ask before it starts. */
  public static @Nullable ThreadGroup groupOf(Strand strand, Thread thread) {
    if (thread != strand.thread() && !Threads.isReal(strand, thread)) {
      Cell life = Threads.life(strand, thread);
      if (life.object.maker != strand.id || life.modelValue != Threads.NEW) {
        Pools.lookAt(strand, thread);
        Steps.read(strand, life, Order.VOLATILE);
      }
      if (life.modelValue == Threads.ENDED) {
        return null;
      }
    }
    return thread.getThreadGroup();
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
