package dev.heddle.internal.search.dpor;

import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Event;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Trace;
import dev.heddle.internal.machine.analysis.RaceCandidates;
import dev.heddle.internal.machine.guide.DefaultOrder;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import dev.heddle.internal.search.ResumableSearch;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Optimal dynamic partial-order reduction, which runs one execution for each class of traces. It
 * follows Abdulla et al., <i>Stateless Model Checking for TSO and PSO</i>, section 4.1, in the
 * optimal form that its Theorem 2 covers: with {@link WakeUpTrees} and {@link SleepSet}s.
 *
 * <p>It departs from the paper in three ways. Races are reversed after an execution, not during it.
 * A blocking operation races too ({@link RaceCandidates}). And it falls back to source sets where
 * sequences cost too much ({@link SearchPath}).
 */
public final class Dpor implements ResumableSearch, Divisible {
  private static final int TREE_LIMIT = 500_000;

  /** Reversing a race costs the whole trace with sequences, but only its span with source sets. */
  private static final int LONG_TRACE = 5_000;

  private final Machine machine;
  private final Trace trace;
  private final SearchPath path;
  private final Races races;
  private final Conflicts conflicts;
  private final DefaultOrder defaultOrder;
  private @Nullable SleepSet asleep;
  private @Nullable Move spared;
  private int departure = -1;
  private boolean advanced;
  private Stop stop = Stop.NONE;

  public Dpor(Machine machine) {
    this(machine, TREE_LIMIT);
  }

  public Dpor(Machine machine, int treeLimit) {
    this.machine = machine;
    this.trace = machine.trace();
    this.path = new SearchPath(treeLimit);
    this.races = new Races(machine, path);
    this.conflicts = new Conflicts(machine);
    this.defaultOrder = new DefaultOrder(machine, this::isAsleep);
  }

  @Override
  public void begin() {
    asleep = null;
    spared = null;
    stop = Stop.NONE;
    defaultOrder.reset();
  }

  @Override
  public long next() {
    int depth = trace.length();
    if (stop != Stop.NONE) {
      return Action.NONE;
    }
    if (depth < path.length()) {
      SearchPath.Node node = path.node(depth);
      if (depth <= departure) {
        asleep = node.asleep;
      }
      if (depth <= departure || !isAsleep(node.action)) {
        return follow(node.action);
      }
      spared = node.wakeUpTree;
      path.cut(depth);
      path.useSourceSetsFrom(departure + 1);
    }
    if (asleep != null) {
      path.useSourceSetsFrom(depth);
    }
    long action = defaultOrder.next();
    if (action == Action.NONE && defaultOrder.sawSleeper()) {
      stop = Stop.REDUNDANT;
    }
    return action;
  }

  @Override
  public void taken() {
    int depth = trace.length() - 1;
    Event event = trace.event(depth);
    long signature = trace.signature(event);
    if (depth == path.length()) {
      path.extend(event.action(), signature).wakeUpTree = spared;
      spared = null;
    } else if (path.node(depth).signature != signature) {
      stop = Stop.DIVERGED;
    }
    if (depth >= departure) {
      path.node(depth).asleep = asleep;
      path.node(depth).lone =
          event.options() > 1 && machine.threads().size() == 1 && !machine.hasPendingStores();
      conflicts.after(depth);
      asleep = SleepSet.after(asleep, event, conflicts);
    }
    if (path.divisible && path.node(depth).wakeUpTree != null && path.node(depth).taken == null) {
      path.node(depth).taken = new Move(trace, event);
    }
  }

  @Override
  public Stop stop() {
    return stop;
  }

  @Override
  public boolean isRetracing() {
    return trace.length() <= departure;
  }

  @Override
  public boolean followedThePlan() {
    return trace.length() >= path.length();
  }

  @Override
  public boolean advance(BooleanSupplier outOfTime) {
    if (departure < 0 && trace.length() > LONG_TRACE) {
      path.useSourceSetsFrom(0);
    }
    machine.recordBlocked();
    path.settled = departure;
    advanced = races.reverseAll(outOfTime);
    if (!advanced) {
      return true;
    }
    departure = path.backtrack(trace);
    return departure >= 0;
  }

  @Override
  public boolean hasAdvanced() {
    return advanced;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(departure);
    path.save(path.length(), departure, out);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    departure = in.readInt();
    path.restore(in);
  }

  @Override
  public void take(Part part) {
    departure = SharedSteps.take(path, part);
  }

  @Override
  public Remains remains(Occasion occasion) {
    return SharedSteps.remains(path, departure, occasion);
  }

  private long follow(long planned) {
    if (Action.thread(planned) == 0) {
      return Action.NONE;
    }
    if (machine.isEnabled(planned)) {
      return planned;
    }
    stop = Stop.DIVERGED;
    return Action.NONE;
  }

  private boolean isAsleep(long action) {
    return SleepSet.contains(asleep, action);
  }
}
