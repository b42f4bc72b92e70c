package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import org.jspecify.annotations.Nullable;

/**
 * A modelled pool's queue: a row of slots, each filled once and taken once. Every worker passes
 * every slot, so the only races are between the workers that try for one task.
 */
final class TaskQueue {
  private static final int FIRST_SLOT = Variable.values().length;
  private static final long FILLED = 1;

  private final Tracked pool;
  private int tasks;

  TaskQueue(Tracked pool) {
    this.pool = pool;
  }

  int tasks() {
    return tasks;
  }

  /** A slot without a task ends the queue. */
  void fill(Strand strand, int place, @Nullable Runnable task) {
    Execution execution = strand.execution;
    Cell slot = slot(execution, place);
    strand.newOp().drain().write(execution.location(slot));
    execution.step(strand, task == null ? Verb.SHUT_DOWN : Verb.SUBMIT, slot);
    slot.modelValue = FILLED;
    slot.model = task;
    tasks += task == null ? 0 : 1;
    strand.knowledge.release(slot);
  }

  /** Returns null at the end of the queue. */
  @Nullable Runnable take(Strand strand, PoolWorker worker) {
    Execution execution = strand.execution;
    while (true) {
      int place = worker.place++;
      Cell slot = slot(execution, place);
      strand.newOp().until(execution.location(slot), FILLED, FILLED);
      Waits.await(strand, Verb.AWAIT_TASK, slot, false, Waits.FOREVER);
      strand.knowledge.acquire(slot);
      if (!(slot.model instanceof Runnable task)) {
        return null;
      }
      Cell taken = execution.heap.modelCell(pool, FIRST_SLOT + 2 * place + 1);
      strand.newOp().drain().writeIf(execution.location(taken), 0, 0);
      execution.step(strand, Verb.TAKE_TASK, taken);
      strand.knowledge.acquire(taken);
      if (taken.modelValue == 0) {
        taken.modelValue = 1;
        strand.knowledge.release(taken);
        return task;
      }
    }
  }

  private Cell slot(Execution execution, int place) {
    return execution.heap.modelCell(pool, FIRST_SLOT + 2 * place);
  }
}
