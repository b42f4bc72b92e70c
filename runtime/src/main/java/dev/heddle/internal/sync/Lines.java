package dev.heddle.internal.sync;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.sched.Detail;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import dev.heddle.internal.sched.Variable;
import dev.heddle.internal.sched.Verb;
import dev.heddle.internal.sched.Waits;
import dev.heddle.internal.search.Ints;
import java.util.List;

/**
 * Even an unfair synchronizer serves its queue in order; only newcomers barge. A waiter may as well
 * not have arrived yet, so the order shows only among threads that are known to be in the queue:
 * those that were signalled, were seen waiting, or waited while time passed.
 */
final class Lines {
  private Lines() {}

  /** Puts a signalled thread in the lock's line, and returns whether it has to wait its turn. */
  static boolean add(Strand signaller, Cell lock, int waiter) {
    Ints line = signalled(signaller.execution, lock);
    line.add(waiter);
    return line.size() > 1 && Detail.SIGNAL_ORDER.isModelled(signaller);
  }

  static boolean holds(Cell lock, Strand waiter) {
    return signalled(waiter.execution, lock).indexOf(waiter.id) >= 0;
  }

  static boolean hasSignalled(Strand strand, Cell lock) {
    return signalled(strand.execution, lock).size() > 0;
  }

  static void awaitTurn(Strand strand, Cell lock) {
    Cell turn = strand.cell(Variable.TURN);
    strand.newOp().take(strand.execution.location(turn), 1, 1);
    Acquisitions.await(strand, Verb.LOCK, lock, false, Waits.FOREVER);
    turn.modelValue = 0;
  }

  /** To be called by a signalled thread that has the lock again. */
  static void leave(Strand strand, Cell lock) {
    Execution execution = strand.execution;
    Ints line = signalled(execution, lock);
    int place = line.indexOf(strand.id);
    line.removeAt(place);
    if (place > 0) {
      Detail.SIGNAL_ORDER.require(strand);
    } else if (line.size() > 0 && Detail.SIGNAL_ORDER.isModelled(strand)) {
      Cell turn = execution.strands.get(line.get(0)).cell(Variable.TURN);
      strand.newOp().drain().write(execution.location(turn));
      execution.step(strand, Verb.NOTIFY, lock);
      turn.modelValue = 1;
    }
  }

  /**
   * Leaves the synchronizer to its real code if the strand may just have passed one ahead of it.
   */
  static void requireFirst(Strand strand, Cell cell, boolean wasSignalled) {
    if (!wasSignalled && !Waits.wasParked(strand)) {
      return;
    }
    Execution execution = strand.execution;
    Ints line = signalled(execution, cell);
    List<Strand> strands = execution.strands.started();
    for (int i = 0; i < strands.size(); i++) {
      Strand other = strands.get(i);
      boolean waits = other.verb == Verb.LOCK || other.verb == Verb.ACQUIRE;
      if (other == strand || other.hasEnded() || other.subject != cell || !waits) {
        continue;
      }
      if (line.indexOf(other.id) >= 0 ? !wasSignalled : Waits.mayBeAhead(other, strand)) {
        Synchronizers.preferReal(strand, cell);
      }
    }
  }

  /** The list is guarded by the lock. */
  private static Ints signalled(Execution execution, Cell lock) {
    return WaitSets.waiters(execution.cell(lock.object, Variable.WAITERS));
  }
}
