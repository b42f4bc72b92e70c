package dev.heddle.internal.sched;

import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Lessons;
import dev.heddle.internal.heap.Sites;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.Watch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what an execution teaches. One that teaches anything counts for nothing. */
public final class Learning {
  /** Without this lesson, a schedule was recorded on the pools' real code. */
  private static final String MODELLED_POOLS = "modelled pools";

  /** A schedule's steps are fixed, so its replay gives up no model that the search had kept. */
  public static final String REPLAY = "replay";

  private static final String STATES = "thread states";
  private static final String QUEUES = "lock queues";
  private static final String SEEN_POOLS = "insides of pools";
  private static final int PATIENCE = 20_000;
  private static final int PATIENCE_WITH_OUTPUT = 20;

  public final Lessons lessons;

  private final Execution execution;
  private Object[] sharedEarly = {};
  private Ending.@Nullable Kind consequence;
  private @Nullable Turn trial;
  private boolean seesStates;
  private boolean seesQueues;
  private boolean platformThreads;
  private boolean onlyRun;

  Learning(Execution execution, List<String> known) {
    this.execution = execution;
    this.lessons = new Lessons(known);
    this.seesStates = lessons.knows(STATES);
    this.seesQueues = lessons.knows(QUEUES);
  }

  /** Makes a family of locations visible to the search. */
  public void reveal(Watch watch) {
    if (lessons.reveal(watch)) {
      restart();
    }
  }

  /** Such objects get cells from the start, since their maker goes on using them once shared. */
  public void sharedEarly(Tracked object) {
    if (!isSharedEarly(object)) {
      sharedEarly = Arrays.copyOf(sharedEarly, sharedEarly.length + 1);
      sharedEarly[sharedEarly.length - 1] = kindOf(object);
      spoil(Ending.Kind.RETRY);
    }
  }

  public boolean isSharedEarly(Tracked object) {
    Object kind = sharedEarly.length == 0 ? null : kindOf(object);
    for (Object each : sharedEarly) {
      if (each == kind) {
        return true;
      }
    }
    return false;
  }

  /** Whether the program asks for thread states, so that becoming blocked must be a step. */
  public boolean seesStates() {
    return seesStates;
  }

  public void seeStates(Strand strand) {
    if (lessons.learn(STATES)) {
      seesStates = true;
      restartNow(strand);
    }
  }

  /** Whether the order of a lock's waiters can show, so that its real code has to run. */
  public boolean seesQueue(Tracked lock) {
    return (onlyRun && lock.isFresh()) || (seesQueues && lessons.knows(queueKey(lock)));
  }

  public void seeQueue(Cell lock) {
    lessons.learn(QUEUES);
    seesQueues = true;
    lessons.learn(queueKey(lock.object));
    restartSoon();
  }

  public boolean replays() {
    return lessons.knows(REPLAY);
  }

  public boolean hasGivenUpAPool() {
    return lessons.knows(SEEN_POOLS);
  }

  /** Whether a new pool gets a model, which knows no timeouts and no spurious wake-ups. */
  public boolean modelsPool(Tracked pool) {
    if (onlyRun
        || execution.time.anytime
        || execution.settings.spuriousWakeups() > 0
        || !pool.isFresh()
        || (replays() && !lessons.knows(MODELLED_POOLS))
        || (lessons.knows(SEEN_POOLS) && lessons.knows(poolKey(pool)))) {
      return false;
    }
    lessons.learn(MODELLED_POOLS);
    return true;
  }

  /** The fields of a modelled pool are stale, so whatever touches one needs the real code. */
  public void touchField(Strand strand, Tracked object) {
    if (object.pool == object) {
      seePool(strand, object);
    }
  }

  /** Starts the search again, with this pool's real code. It does not return. */
  public void seePool(Strand strand, Tracked pool) {
    lessons.learn(SEEN_POOLS);
    lessons.learn(poolKey(pool));
    restartNow(strand);
  }

  /** Whether a loop that seems to wait was found to end by itself, through state that is unseen. */
  public boolean isBusy(Turn turn) {
    return isAlone() || lessons.knows("busy " + Sites.get(turn.site));
  }

  /**
   * Says that this execution is to be the only one, unless it starts a thread. It then does without
   * the shortcuts that a lesson could take back.
   */
  public void expectOnlyRun() {
    onlyRun = true;
  }

  /** Whether this is such an execution, and has started no thread so far. */
  public boolean isAlone() {
    return onlyRun && execution.strands.started().size() == 1;
  }

  public void restore(List<String> known) {
    lessons.restore(known);
    seesQueues = lessons.knows(QUEUES);
    seesStates = lessons.knows(STATES);
  }

  /** Whether the execution has taught something already, and counts for nothing. */
  boolean isSpoiled() {
    return consequence != null;
  }

  public void restart() {
    spoil(Ending.Kind.RESTART);
  }

  /** For callers that must not be unwound: the execution ends at the next hook. */
  public void restartSoon() {
    restart();
    execution.end(Ending.of(Ending.Kind.RESTART));
  }

  public void restartNow(Strand strand) {
    restart();
    execution.quit(strand, Ending.of(Ending.Kind.RESTART));
  }

  public boolean usesPlatformThreads() {
    return platformThreads;
  }

  public boolean isOnTrial() {
    return trial != null;
  }

  /** Counts a turn of the loop on trial. If it is still going round at the end, it does wait. */
  public void turnOnTrial(Strand strand, Turn turn, boolean sameLocals) {
    if (turn == trial && (!sameLocals || --turn.patience == 0)) {
      if (sameLocals) {
        lessons.learn("waiting " + Sites.get(turn.site));
        trial = null;
      }
      execution.quit(strand, Ending.of(Ending.Kind.RETRY));
    }
  }

  void stepOnTrial(Strand strand) {
    if (strand.deadline == Long.MAX_VALUE && !execution.isReady(strand.op)) {
      execution.quit(strand, Ending.of(Ending.Kind.RESTART));
    }
  }

  /** Before a loop's waiting has consequences, it is run on alone once, to see if it ends. */
  boolean startTrial(Strand strand, Turn turn) {
    if (consequence != null || lessons.knows("waiting " + Sites.get(turn.site))) {
      return false;
    }
    turn.patience = strand.outputs == turn.outputs ? PATIENCE : PATIENCE_WITH_OUTPUT;
    trial = turn;
    spoil(Ending.Kind.RETRY);
    return true;
  }

  void needsPlatformThreads() {
    platformThreads = true;
    spoil(Ending.Kind.RETRY);
  }

  void reset() {
    consequence = null;
    onlyRun = false;
    trial = null;
  }

  Ending overrule(Ending ending) {
    if (trial != null && ending.kind() != Ending.Kind.OUT_OF_TIME) {
      lessons.learn("busy " + Sites.get(trial.site));
      return Ending.of(Ending.Kind.RESTART);
    }
    return consequence == null || ending.kind() == Ending.Kind.OUT_OF_TIME
        ? ending
        : new Ending(consequence, "", ending.cause());
  }

  private void spoil(Ending.Kind kind) {
    if (consequence != Ending.Kind.RESTART) {
      consequence = kind;
    }
    execution.runFree();
  }

  private String queueKey(Tracked lock) {
    return lock.isFresh()
        ? "queue of lock " + Long.toHexString(lock.name())
        : "queues of old " + lock.reference().getClass().getName();
  }

  private static String poolKey(Tracked pool) {
    return "insides of pool " + Long.toHexString(pool.name());
  }

  private static Object kindOf(Tracked object) {
    Class<?> type = object.reference().getClass();
    return type.isArray() ? object.elements() : type;
  }
}
