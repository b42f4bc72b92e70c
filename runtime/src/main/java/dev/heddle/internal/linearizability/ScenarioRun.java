package dev.heddle.internal.linearizability;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.collect.Longs;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.linearizability.history.CallHistory;
import dev.heddle.internal.linearizability.history.CallTable;
import dev.heddle.internal.linearizability.history.Reply;
import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.linearizability.scenario.Plan;
import dev.heddle.internal.loop.quiescence.WaitCycles;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.primitive.allocation.Allocations;
import dev.heddle.internal.primitive.thread.ThreadBodies;
import dev.heddle.internal.primitive.thread.ThreadNumbers;
import dev.heddle.internal.primitive.thread.Threads;
import dev.heddle.internal.primitive.wait.Obstruction;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Verb;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs one scenario on the subject, and keeps the history of its calls. */
public final class ScenarioRun {
  private static final long THREAD_ID = Raw.offset(Thread.class, "tid");

  public final Site site;
  public final CallHistory history;

  private final Strand checker;
  private final Structure structure;
  private final Plan plan;
  private final Invoker invoker;

  /** The choices of the scenario were these steps of the checking thread, counting from 0. */
  private final int firstChoice;

  private final int endOfChoices;

  /** By slot: the thread that makes the call, its epoch when the call was over, and the reply. */
  private final int[] callers;

  private final int[] epochs;
  private final @Nullable Reply[] replies;
  private boolean running;

  ScenarioRun(Strand checker, Structure structure, Plan plan, Site site, int firstChoice) {
    this.checker = checker;
    this.structure = structure;
    this.plan = plan;
    this.site = site;
    this.firstChoice = firstChoice;
    this.endOfChoices = checker.next.count();
    this.invoker = new Invoker(checker, structure.menu());
    this.history =
        new CallHistory(plan, checker.settings.isWeak() || checker.settings.usesGraphs());
    this.callers = new int[plan.size()];
    this.epochs = new int[plan.size()];
    this.replies = new Reply[plan.size()];
  }

  public Menu menu() {
    return structure.menu();
  }

  /** The call that a thread is in or has last made, or -1. */
  public int slotOf(int thread) {
    int slot = plan.size() - 1;
    while (slot >= 0 && callers[slot] != thread) {
      slot--;
    }
    return slot;
  }

  /** For the step that begins or ends a call. */
  public String describeStep(Strand strand) {
    int slot = slotOf(strand.id);
    Reply reply = replies[slot];
    String name = new CallTable(history, menu()).name(slot);
    return reply == null ? name : "from " + name + ": " + reply.text();
  }

  /** The same execution, for a test that is kept to this scenario by a {@link Pin}. */
  public long[] withoutChoices(long[] actions) {
    Longs kept = new Longs();
    int steps = 0;
    for (long action : actions) {
      int step = Action.thread(action) == checker.id && !Action.isFlush(action) ? steps++ : -1;
      if (step < firstChoice || step >= endOfChoices) {
        kept.add(action);
      }
    }
    return kept.toArray();
  }

  /** Whether a thread that makes no calls ended up in a cycle of waits, which no call excuses. */
  public boolean hasOtherDeadlock() {
    for (Strand strand : Strands.of(checker).started()) {
      if (strand != checker && slotOf(strand.id) < 0 && WaitCycles.wasInOne(strand)) {
        return true;
      }
    }
    return false;
  }

  boolean isRunning() {
    return running;
  }

  void run() {
    running = true;
    try {
      Object subject = invoker.make(checker, structure.subject(), "subject");
      runSection(checker, 0, subject);
      Thread[] threads = new Thread[plan.threads()];
      for (int i = 0; i < threads.length; i++) {
        threads[i] = start(i + 1, subject);
      }
      for (Thread thread : threads) {
        Threads.awaitEnd(checker, thread);
      }
      runSection(checker, threads.length + 1, subject);
    } finally {
      running = false;
    }
  }

  private Thread start(int section, Object subject) {
    Runnable task =
        () -> {
          try (Strand strand = Objects.requireNonNull(Strand.enter())) {
            runSection(strand, section, subject);
          }
        };
    Thread thread = new Thread(task, CallTable.threadName(section));
    // No hook sees it being made.
    Raw.UNSAFE.putLong(thread, THREAD_ID, ThreadNumbers.nextId(checker));
    Allocations.made(checker, thread, null);
    Threads.start(checker, thread, ThreadBodies.STARTED);
    return thread;
  }

  private void runSection(Strand strand, int section, Object subject) {
    for (int slot = plan.start(section); slot < plan.end(section); slot++) {
      callers[slot] = strand.id;
      strand.newOp();
      strand.step(Verb.CALL, null);
      history.begin(
          slot,
          history.causal ? happenedBefore(strand) : history.returned(),
          strand.scheduler().lastEvent());
      long began = VirtualTime.of(strand).now();
      Reply reply = invoke(strand, slot, subject);
      if (VirtualTime.of(strand).now() != began && strand != checker && plan.threads() > 1) {
        assumeNoLateCalls(strand);
      }
      // The sooner it returns, the more later calls have to come after it.
      strand.newOp().preferSameThread();
      replies[slot] = reply;
      strand.step(Verb.RETURN, null);
      epochs[slot] = strand.happensBefore.epoch();
      history.end(slot, reply, strand.scheduler().lastEvent());
    }
  }

  private Reply invoke(Strand strand, int slot, Object subject) {
    if (!Obstruction.isLookedFor(strand)) {
      return invoker.call(strand, plan.call(slot), subject);
    }
    Obstruction.forbid(strand, true);
    try {
      return invoker.call(strand, plan.call(slot), subject);
    } finally {
      Obstruction.forbid(strand, false);
    }
  }

  /** Only a release after a call's end passes on the epoch that its thread had then. */
  private long happenedBefore(Strand strand) {
    long over = 0;
    for (long left = history.returned(); left != 0; left &= left - 1) {
      int slot = Long.numberOfTrailingZeros(left);
      over |= strand.happensBefore.clock.get(callers[slot]) >= epochs[slot] ? 1L << slot : 0;
    }
    return over;
  }

  /** Time passes only when nothing can run, so no other thread was still to begin a call. */
  private static void assumeNoLateCalls(Strand strand) {
    if (!VirtualTime.of(strand).anytime && !Assumptions.of(strand).hasAny("late calls")) {
      Assumptions.of(strand)
          .add(
              "late calls",
              "A sleep or timeout in a call outlasts the other threads' calls (timeouts=ANYTIME tests that).");
    }
  }
}
