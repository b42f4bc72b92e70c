package dev.heddle.internal.graph;

import dev.heddle.internal.graph.Ways.Way;
import dev.heddle.internal.search.Action;
import dev.heddle.internal.search.Ints;
import dev.heddle.internal.search.Machine;
import dev.heddle.internal.search.Op;
import dev.heddle.internal.search.Pool;
import dev.heddle.internal.search.Resumable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Runs each consistent execution graph once, in memory that is linear in one execution.
 *
 * <p>Threads are offered their turn in a fixed order. An operation then either takes one of the
 * ways that the graph has for it, or is deferred until there is a write that it has not yet been
 * offered. These cases do not overlap, so no graph is reached twice. Deferring is tried only once
 * some execution has shown an operation that could write there without depending on the reader.
 */
public final class GraphSearch implements Resumable {
  private static final int LONG_RUN = 500;

  private static final class Decision {
    final List<Way> ways = new ArrayList<>();
    boolean listed;

    /** An index in the ways; one past them stands for deferring. */
    int chosen;

    int count;
    boolean deferrable;
    long signature;
  }

  private final Machine machine;
  private final GraphViews views;
  private final boolean anyOrder;
  private final Deferrals deferrals;
  private final Pool<Decision> path = new Pool<>(Decision::new);
  private final Ints decisionOf = new Ints();
  private final IntConsumer allowDeferring = this::markDeferrable;
  private int departure = -1;
  private int cursor;
  private int run;
  private Stop stop = Stop.NONE;

  /** With {@code anyOrder}, graphs with the same reads-from are one. */
  public GraphSearch(Machine machine, GraphViews views, boolean anyOrder) {
    this.machine = machine;
    this.views = views;
    this.anyOrder = anyOrder;
    this.deferrals = new Deferrals(views.graph);
  }

  private void markDeferrable(int event) {
    path.get(decisionOf.get(event)).deferrable = true;
  }

  @Override
  public void begin() {
    path.truncate(departure + 1);
    deferrals.clear();
    decisionOf.clear();
    cursor = 0;
    run = 0;
    stop = Stop.NONE;
  }

  @Override
  public long next() {
    for (int thread = nextThread(); thread > 0 && stop == Stop.NONE; thread = nextThread()) {
      Decision decision = decide(thread);
      if (stop == Stop.NONE && decision.chosen < decision.count) {
        return take(thread, decision);
      }
      deferrals.defer(thread);
    }
    for (int i = 0; i < machine.threads().size() && stop != Stop.DIVERGED; i++) {
      int thread = machine.threads().get(i);
      if (machine.isAnnounced(thread)) {
        deferrals.findReadersToDefer(thread, machine.op(thread), allowDeferring);
        // It could go on, and waits for a write that has not come.
        stop = machine.canStep(thread) ? Stop.REDUNDANT : stop;
      }
    }
    return Action.NONE;
  }

  @Override
  public void taken() {
    if (decisionOf.size() < machine.trace().length()) {
      decisionOf.add(-1);
    }
  }

  @Override
  public Stop stop() {
    return stop;
  }

  @Override
  public boolean isRetracing() {
    return cursor <= departure;
  }

  @Override
  public boolean followedThePlan() {
    return !isRetracing();
  }

  @Override
  public boolean advance(BooleanSupplier outOfTime) {
    for (departure = path.size() - 1; departure >= 0; departure--) {
      Decision decision = path.get(departure);
      if (decision.chosen + 1 < decision.count + (decision.deferrable ? 1 : 0)) {
        decision.chosen++;
        return true;
      }
    }
    return false;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(departure);
    for (int i = 0; i <= departure; i++) {
      out.writeInt(path.get(i).chosen);
      out.writeBoolean(path.get(i).deferrable);
      out.writeLong(path.get(i).signature);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    departure = in.readInt();
    for (int i = 0; i <= departure; i++) {
      Decision decision = path.add();
      decision.listed = false;
      decision.chosen = in.readInt();
      decision.deferrable = in.readBoolean();
      decision.signature = in.readLong();
    }
  }

  private Decision decide(int thread) {
    long signature = machine.signature(thread) + views.graph.size();
    if (cursor == path.size()) {
      Decision fresh = path.add();
      fresh.listed = false;
      fresh.chosen = 0;
      fresh.deferrable = false;
      fresh.signature = signature;
    }
    // Saved orders name uses by number, so initial values must be numbered alike in every
    // execution.
    views.graph.meet(machine.op(thread));
    Decision decision = path.get(cursor++);
    if (decision.signature != signature) {
      stop = Stop.DIVERGED;
    } else if (!decision.listed) {
      Op op = machine.op(thread);
      decision.ways.clear();
      views.ways.list(thread, op, deferrals.since(thread), anyOrder, decision.ways);
      decision.listed = true;
      decision.count = op.options() > 1 ? op.options() : decision.ways.size();
      // What the newest writes do not allow now, they may never allow.
      decision.deferrable |= decision.count == 0 || decision.ways.get(0) != Ways.NEWEST;
    }
    return decision;
  }

  private long take(int thread, Decision decision) {
    Op op = machine.op(thread);
    if (cursor > departure) {
      deferrals.findReadersToDefer(thread, op, allowDeferring);
    }
    deferrals.taken(thread);
    decisionOf.add(cursor - 1);
    if (op.options() > 1) {
      return Action.step(thread, decision.chosen);
    }
    Way way = decision.ways.get(decision.chosen);
    if (way.orders() != null) {
      views.reorder(way.orders());
    }
    return Action.step(thread, way.option());
  }

  /** The running thread, unless it yields or has run for long; then the others in turn; else 0. */
  private int nextThread() {
    int running = machine.running();
    Op op = machine.op(running);
    if (mayGoOn(running) && (op.clings() || (++run < LONG_RUN && !op.yields()))) {
      return running;
    }
    run = 0;
    Ints threads = machine.threads();
    int place = threads.indexOf(running);
    for (int i = 1; i <= threads.size(); i++) {
      if (mayGoOn(threads.get((place + i) % threads.size()))) {
        return threads.get((place + i) % threads.size());
      }
    }
    return 0;
  }

  private boolean mayGoOn(int thread) {
    return machine.isAnnounced(thread) && deferrals.hasNews(thread, machine.op(thread));
  }
}
