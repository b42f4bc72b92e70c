package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.FieldInfo;
import dev.heddle.internal.search.Outlasted;
import dev.heddle.internal.search.Pool;

/** What the idle turns of an execution read, and what its proof assumes of those and of sleeps. */
public final class PolledCells implements Outlasted.Excuse {
  private static final String HOISTING = "polled field";
  private static final String SLEEPS = "sleep";

  private static final class Read {
    int thread;
    int location;
    boolean hoistable;
  }

  private static final int CAPACITY = 256;

  private final Execution execution;
  private final Pool<Read> reads = new Pool<>(Read::new);

  PolledCells(Execution execution) {
    this.execution = execution;
  }

  public void add(Strand strand, Turn idle) {
    Journal journal = strand.journal;
    boolean locks = false;
    for (int i = idle.journalStart; i < journal.end(); i++) {
      Journal.Entry entry = journal.get(i);
      locks |=
          entry.verb == Verb.LOCK
              || entry.verb == Verb.TRY_LOCK
              || (entry.verb == Verb.UPDATE && entry.cell().object != strand.self());
    }
    for (int i = idle.journalStart; i < journal.end() && reads.size() < CAPACITY; i++) {
      Journal.Entry entry = journal.get(i);
      if (entry.first && entry.event >= 0 && !covers(strand.id, entry.cell().location)) {
        Read read = reads.add();
        read.thread = strand.id;
        read.location = entry.cell().location;
        read.hoistable = entry.plain && !locks;
      }
    }
  }

  /** Had a loop looked sooner, or later, it would only have gone round more often, or less. */
  @Override
  public boolean covers(int thread, int location) {
    for (int i = 0; i < reads.size(); i++) {
      if (reads.get(i).thread == thread && reads.get(i).location == location) {
        return true;
      }
    }
    return false;
  }

  void clear() {
    reads.clear();
  }

  /** To be called after an execution that passed. */
  void review() {
    for (int i = 0; i < reads.size(); i++) {
      Cell cell = execution.cellAt(reads.get(i).location);
      if (reads.get(i).hoistable && cell.writtenLate) {
        assumeRereading(cell);
      }
    }
    Time time = execution.time;
    if (time.now() > 0 && !time.anytime && !execution.assumptions.hasAny(SLEEPS)) {
      int thread = Outlasted.find(execution.machine.trace(), time.clock().location, this);
      if (thread != 0) {
        execution.assumptions.add(
            SLEEPS,
            "A sleep or timeout outlasts the other threads' work, which thread \""
                + execution.strands.get(thread).thread().getName()
                + "\" counts on (timeouts=ANYTIME tests that).");
      }
    }
  }

  private void assumeRereading(Cell cell) {
    String what =
        cell.watch instanceof FieldInfo field
            ? "the plain field " + field.owner + "." + field.name
            : "a plain element of " + cell.object.reference().getClass().getTypeName();
    execution.assumptions.add(
        HOISTING,
        "A loop rereads "
            + what
            + " in each turn, though a JIT may hoist the read (races=FAIL tests that).");
  }
}
