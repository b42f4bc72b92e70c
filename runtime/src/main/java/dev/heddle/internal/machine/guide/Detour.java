package dev.heddle.internal.machine.guide;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Machine;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows the start of an execution, and then goes another way: one thread goes first, and the
 * thread whose turn it was goes last. Each runs for as long as it can, so that what it has begun is
 * done without interference.
 */
public final class Detour implements Guide {
  /** A detour is given up once it is so many times as long as the execution, and then some. */
  private static final int LENGTHS = 4;

  private static final int LEAST_STEPS = 100_000;
  private static final int LEAST_PATIENCE = 2_000;

  private final Machine machine;
  private final long[] actions;
  private final int fork;
  private final int way;
  private final int patience;
  private final DefaultOrder flushes;

  /** The threads, the most favoured first. */
  private final Ints order = new Ints();

  private int ways;
  private int favourite;
  private int run;
  private Stop stop = Stop.NONE;

  /** It takes {@code fork} of the actions, and then the way of that number, counting from 0. */
  public Detour(Machine machine, long[] actions, int fork, int way) {
    this.machine = machine;
    this.actions = actions;
    this.fork = fork;
    this.way = way;
    this.patience = Math.max(actions.length, LEAST_PATIENCE);
    this.flushes = new DefaultOrder(machine, action -> !Action.isFlush(action));
  }

  /** How many ways there were at the fork. */
  public int ways() {
    return ways;
  }

  /** The thread that went first. */
  public int favourite() {
    return favourite;
  }

  @Override
  public long next() {
    int depth = machine.trace().length();
    if (depth < fork) {
      boolean follows = machine.isEnabled(actions[depth]);
      stop = follows || Action.thread(actions[depth]) == 0 ? Stop.NONE : Stop.DIVERGED;
      return follows ? actions[depth] : Action.NONE;
    } else if (depth > Math.max((long) LENGTHS * patience, LEAST_STEPS)) {
      stop = Stop.REDUNDANT;
      return Action.NONE;
    }
    return depth == fork ? turnOff() : goOn();
  }

  @Override
  public void taken() {
    // The trace and the order are all the state there is.
  }

  @Override
  public Stop stop() {
    return stop;
  }

  @Override
  public boolean isPlanned() {
    return machine.trace().length() < fork;
  }

  /**
   * First come the step's other options, then the threads that can run, soonest in the execution
   * first, then those that cannot yet, and last the step as it was.
   */
  private long turnOff() {
    int turn = Action.thread(actions[fork]);
    for (int i = fork; i < actions.length; i++) {
      enlist(Action.thread(actions[i]), turn);
    }
    enlistNewcomers(turn);
    List<Long> firstSteps = otherOptions(turn);
    for (boolean ready : new boolean[] {true, false}) {
      for (int i = 0; i < order.size(); i++) {
        if (canStep(order.get(i)) == ready) {
          firstSteps.add(Action.step(order.get(i), 0));
        }
      }
    }
    if (turn != 0) {
      order.add(turn);
      firstSteps.add(actions[fork]);
    }
    ways = firstSteps.size();
    if (way >= ways) {
      stop = Stop.REDUNDANT;
      return Action.NONE;
    }
    long first = firstSteps.get(way);
    favourite = Action.thread(first);
    order.removeAt(order.indexOf(favourite));
    order.insert(0, favourite);
    return (favourite == turn || canStep(favourite)) && machine.isEnabled(first) ? first : goOn();
  }

  /** Of many, the first two and the last. */
  private List<Long> otherOptions(int thread) {
    List<Long> steps = new ArrayList<>();
    Ints options = new Ints();
    if (thread != 0 && !Action.isFlush(actions[fork]) && machine.op(thread).options() > 1) {
      machine.options(thread, options);
    }
    for (int i = 0; i < options.size(); i++) {
      if (options.get(i) != Action.option(actions[fork]) && (i < 2 || i == options.size() - 1)) {
        steps.add(Action.step(thread, options.get(i)));
      }
    }
    return steps;
  }

  private long goOn() {
    long flush = machine.hasPendingStores() ? flushes.next() : Action.NONE;
    if (flush != Action.NONE) {
      return flush;
    }
    enlistNewcomers(0);
    int running = machine.running();
    if (canStep(running) && machine.op(running).prefersSameThread()) {
      return Action.step(running, 0);
    }
    for (int i = 0; i < order.size(); i++) {
      int thread = order.get(i);
      if (canStep(thread)) {
        run = thread == running ? run + 1 : 0;
        if (machine.op(thread).yields() || run > patience) {
          order.removeAt(i);
          order.add(thread);
        }
        return Action.step(thread, 0);
      }
    }
    return Action.NONE;
  }

  private boolean canStep(int thread) {
    return machine.threads().indexOf(thread) >= 0 && machine.isEnabled(Action.step(thread, 0));
  }

  private void enlistNewcomers(int except) {
    for (int i = 0; i < machine.threads().size(); i++) {
      enlist(machine.threads().get(i), except);
    }
  }

  private void enlist(int thread, int except) {
    if (thread != 0 && thread != except && order.indexOf(thread) < 0) {
      order.add(thread);
    }
  }
}
