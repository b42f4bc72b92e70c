package dev.heddle.internal.search.sampling;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Event;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.machine.guide.DefaultOrder;
import dev.heddle.internal.search.Search;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Seeded random executions, which reach the early races that a depth-first search comes to last.
 * The enabled thread of highest priority runs; the styles differ in when priorities change.
 *
 * <p>They take the ideas of partial-order sampling and of probabilistic concurrency testing (PCT),
 * but follow neither paper closely, and promise no probability: threads that yield or run for long
 * are demoted, and flushes are drawn apart.
 */
public final class Sampler implements Search {
  private enum Style {
    /**
     * Partial-order sampling: new priorities for a step's thread and those that it conflicts with.
     */
    PARTIAL_ORDER,
    /** PCT: priorities are fixed, but for a few random points where the running thread's drops. */
    CHANGE_POINTS,
    /** As before, but the points lie only at steps that another thread is about to contend with. */
    CONTENDED_POINTS
  }

  private static final Style[] STYLES = Style.values();
  private static final int MAX_CHANGE_POINTS = 3;
  private static final double FAVOURED = 1.5;
  private static final int LONG_RUN = 500;

  /** Where a choice's alternatives grow, the largest of several draws is taken. */
  private static final int FURTHER_DRAWS = 2;

  private final Machine machine;
  private final DefaultOrder fixed;
  private final SplittableRandom random;
  private final Ints options = new Ints();
  private double[] priorities = new double[8];
  private Style style = Style.PARTIAL_ORDER;
  private long samples;

  /** Each thread in turn, the youngest first, gets to run as soon as all have been started. */
  private long favourites;

  private int youngest;
  private boolean parentsFirst;
  private double changeRate;
  private double flushRate;
  private double lowest;
  private int run;
  private int expectedLength;

  public Sampler(Machine machine, long seed) {
    this.machine = machine;
    this.fixed = new DefaultOrder(machine, action -> false);
    this.random = new SplittableRandom(seed);
  }

  /** Says about how many steps the next execution will have. */
  public void expect(int steps) {
    expectedLength = steps;
  }

  @Override
  public boolean advance(BooleanSupplier outOfTime) {
    return true;
  }

  @Override
  public void begin() {
    style = STYLES[(int) (samples % STYLES.length)];
    parentsFirst = samples++ / STYLES.length % 2 == 0;
    changeRate = random.nextInt(MAX_CHANGE_POINTS + 1) / (expectedLength + 1.0);
    flushRate = random.nextDouble();
    lowest = 0;
    fixed.reset();
    run = 0;
    Arrays.fill(priorities, Double.NaN);
    if (parentsFirst && youngest > 0) {
      priorities[youngest - (int) (favourites++ % youngest)] = FAVOURED;
    }
  }

  @Override
  public long next() {
    if (machine.isOrderFixed()) {
      return fixed.next();
    }
    Ints threads = machine.threads();
    int best = 0;
    for (int i = 0; i < threads.size(); i++) {
      int thread = threads.get(i);
      makeRoomFor(thread);
      if (machine.canStep(thread) && (best == 0 || rank(thread) > rank(best))) {
        best = thread;
      }
    }
    if (machine.hasPendingStores() && (best == 0 || random.nextDouble() < flushRate)) {
      return randomFlush();
    }
    if (best == 0) {
      return Action.NONE;
    }
    run = best == machine.running() ? run + 1 : 0;
    // Where threads can read stale values, the flush rate is how often they do not.
    if (machine.op(best).options() == 1
        && (machine.views() == null || random.nextDouble() < flushRate)) {
      return Action.step(best, 0);
    }
    machine.options(best, options);
    int pick = random.nextInt(options.size());
    for (int draws = machine.op(best).grows() ? FURTHER_DRAWS : 0; draws > 0; draws--) {
      pick = Math.max(pick, random.nextInt(options.size()));
    }
    return Action.step(best, options.get(pick));
  }

  @Override
  public void taken() {
    Event event = machine.trace().event(machine.trace().length() - 1);
    makeRoomFor(event.thread());
    if (event.idle() || Action.isFlush(event.action()) || machine.isOrderFixed()) {
      return;
    }
    if (machine.op(event.thread()).yields() || run > LONG_RUN) {
      demote(event.thread());
    } else if (style == Style.PARTIAL_ORDER) {
      redraw(event);
    } else if (random.nextDouble() < chanceOfChange(event)) {
      demote(event.thread());
    }
  }

  @Override
  public Stop stop() {
    return Stop.NONE;
  }

  private void makeRoomFor(int thread) {
    if (thread >= priorities.length) {
      int known = priorities.length;
      priorities = Arrays.copyOf(priorities, 2 * thread);
      Arrays.fill(priorities, known, priorities.length, Double.NaN);
    }
  }

  private double chanceOfChange(Event event) {
    if (style == Style.CHANGE_POINTS) {
      return changeRate;
    }
    boolean followsAnother = event.endCauses() < event.endPredecessor();
    return followsAnother ? Math.min(0.5, 4 * changeRate) : changeRate / 2;
  }

  private void demote(int thread) {
    priorities[thread] = --lowest;
    run = 0;
  }

  private void redraw(Event event) {
    if (event.firstAccess() == event.endAccess()) {
      return;
    }
    priorities[event.thread()] = random.nextDouble();
    Ints threads = machine.threads();
    for (int i = 0; i < threads.size(); i++) {
      int thread = threads.get(i);
      Op op = machine.op(thread);
      if (op.size() > 0
          && op.location(0) == machine.trace().access(event.firstAccess()).location()
          && thread < priorities.length) {
        priorities[thread] = random.nextDouble();
      }
    }
  }

  /** In half of the samples a thread that is about to start another outranks all. */
  private double rank(int thread) {
    youngest = Math.max(youngest, thread);
    if (Double.isNaN(priorities[thread])) {
      priorities[thread] = random.nextDouble();
    }
    if (machine.op(thread).prefersSameThread()) {
      return 3;
    }
    return parentsFirst && machine.op(thread).spawns() ? 2 : priorities[thread];
  }

  private long randomFlush() {
    Ints threads = machine.threads();
    long chosen = Action.NONE;
    int seen = 0;
    for (int i = 0; i < threads.size(); i++) {
      int thread = threads.get(i);
      for (int store = 0; (store = machine.nextFlushable(thread, store)) != 0; ) {
        if (random.nextInt(++seen) == 0) {
          chosen = Action.flush(thread, store);
        }
      }
    }
    return chosen;
  }
}
