package dev.heddle.internal.search.graph;

import dev.heddle.internal.collect.Bytes;
import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.machine.Machine;
import dev.heddle.internal.machine.Op;
import dev.heddle.internal.machine.graph.Extensions;
import dev.heddle.internal.machine.graph.Extensions.Extension;
import dev.heddle.internal.machine.graph.Graph;
import dev.heddle.internal.machine.graph.GraphViews;
import dev.heddle.internal.machine.graph.Node;
import dev.heddle.internal.machine.graph.TooLarge;
import dev.heddle.internal.machine.guide.RoundRobin;
import dev.heddle.internal.search.Branching;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import dev.heddle.internal.search.ResumableSearch;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs each consistent execution graph once, in polynomial memory. It follows TruSt, as Marmanis,
 * Kokologiannakis and Vafeiadis describe it in <i>Model Checking C/C++ with Mixed-Size
 * Accesses</i>, section 2.2.
 *
 * <p>Threads are offered their turn in a fixed order, and an operation takes one of the extensions
 * that the graph has for it. To take a write that comes later, a read of one location is revisited
 * by that write. Unlike in TruSt, an operation that can block, or reads several locations, is
 * deferred until there is a write that it has not been offered. These cases do not overlap, so no
 * graph is reached twice.
 */
public final class GraphSearch implements ResumableSearch, Divisible {
  private static final int NO_DECISION = -1;
  static final byte SAVED_TREE = 0;
  private static final byte SAVED_END = 1;
  private static final byte SAVED_OVERFLOW = 2;

  private final Machine machine;
  private final GraphViews views;
  private final Graph graph;
  private final boolean anyOrder;
  private final RevisitTree tree;
  private final Deferrals deferrals;
  private final Readers readers;
  private final RoundRobin roundRobin;

  /** For each event, the place on the path of the decision that took it. */
  private final Ints decisionOf = new Ints();

  private final IntConsumer allowDeferring = this::markDeferrable;

  /** The decision whose revisit is being carried out. */
  private @Nullable Decision revisited;

  private @Nullable TooLarge overflow;
  private boolean exhausted;
  private long signature;
  private int cursor;
  private Stop stop = Stop.NONE;

  /** With {@code anyOrder}, graphs with the same reads-from are one. */
  public GraphSearch(Machine machine, GraphViews views, boolean anyOrder) {
    this.machine = machine;
    this.views = views;
    this.graph = views.graph;
    this.anyOrder = anyOrder;
    graph.freeOrders(anyOrder);
    this.tree = new RevisitTree(graph, anyOrder);
    this.deferrals = new Deferrals(graph);
    this.readers = new Readers(graph);
    this.roundRobin = new RoundRobin(machine, this::mayGoOn);
  }

  @Override
  public void begin() {
    tree.truncate(tree.departure + 1);
    deferrals.clear();
    readers.clear();
    roundRobin.reset();
    decisionOf.clear();
    revisited = null;
    cursor = 0;
    stop = exhausted ? Stop.REDUNDANT : Stop.NONE;
  }

  @Override
  public long next() {
    if (overflow != null) {
      throw overflow;
    } else if (revisited != null) {
      return stop == Stop.NONE ? revisit(revisited) : Action.NONE;
    }
    for (int thread = roundRobin.next();
        thread > 0 && stop == Stop.NONE;
        thread = roundRobin.next()) {
      Decision decision = decide(thread);
      if (stop != Stop.NONE) {
        break;
      } else if (decision.revisit != null) {
        views.reorderEvents(decision.revisit.orders());
        revisited = decision;
        return revisit(decision);
      }
      list(decision, deferrals.since(thread));
      if (!decision.defers()) {
        return take(decision);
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
    Node node = graph.node(graph.size() - 1);
    node.sign(signature);
    if (decisionOf.size() == node.index()) {
      decisionOf.add(NO_DECISION);
    } else if (tree.path.get(cursor - 1).isRevisitable()) {
      readers.add(graph.use(node.firstUse()).location(), node);
    }
  }

  @Override
  public Stop stop() {
    return stop;
  }

  @Override
  public boolean isRetracing() {
    return cursor <= tree.departure || (revisited != null && stepsLeft(revisited) > 0);
  }

  @Override
  public boolean followedThePlan() {
    return !isRetracing();
  }

  @Override
  public boolean advance(BooleanSupplier outOfTime) {
    if (exhausted) {
      return false;
    }
    tree.finish();
    try {
      return tree.advance(outOfTime);
    } catch (TooLarge e) {
      overflow = e;
      return true;
    }
  }

  @Override
  public void save(DataOutput out) throws IOException {
    settle();
    if (overflow != null) {
      // The tree has lost a revisit, so to go on from it could end in a false proof.
      out.writeByte(SAVED_OVERFLOW);
      out.writeUTF(String.valueOf(overflow.getMessage()));
    } else if (exhausted) {
      out.writeByte(SAVED_END);
    } else {
      out.writeByte(SAVED_TREE);
      RevisitTreeCodec.write(tree, out);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    switch (in.readByte()) {
      case SAVED_TREE -> RevisitTreeCodec.read(tree, in);
      case SAVED_END -> exhausted = true;
      default -> overflow = new TooLarge(in.readUTF());
    }
  }

  @Override
  public void take(Part part) {
    exhausted = false;
    overflow = null;
    Bytes.read(
        part.state(),
        in -> {
          restore(in);
          return tree;
        });
    if (!exhausted && overflow == null) {
      SharedDecisions.begin(tree, part);
    }
  }

  @Override
  public Remains remains(Occasion occasion) {
    exhausted |= occasion == Occasion.END;
    settle();
    boolean divides = occasion == Occasion.DEMAND && !exhausted && overflow == null;
    // Dividing may drop shared decisions, so they ask first.
    List<Branching> branchings = overflow == null ? SharedDecisions.ask(tree) : new ArrayList<>();
    List<Part> given = List.of();
    if (divides) {
      given = SharedDecisions.divide(tree);
      branchings.addAll(SharedDecisions.ask(tree));
    }
    return new Remains(exhausted ? null : new Part(Bytes.of(this::save)), given, branchings);
  }

  /** Plans the next execution, and leaves only plain values in the tree. */
  private void settle() {
    try {
      exhausted |= overflow == null && tree.isUndecided() && !tree.advance(() -> false);
      if (!exhausted && overflow == null) {
        tree.findAllRevisits();
      }
    } catch (TooLarge e) {
      overflow = e;
    }
  }

  private Decision decide(int thread) {
    signature = machine.signature(thread);
    if (cursor == tree.path.size()) {
      tree.extend(signature, null);
    }
    // Saved orders name uses by number, so initial values must be numbered alike each time.
    graph.meet(machine.op(thread));
    Decision decision = tree.path.get(cursor++);
    if (decision.signature != signature || (decision.listed && decision.start != graph.size())) {
      stop = Stop.DIVERGED;
    }
    decision.thread = thread;
    decision.start = graph.size();
    return decision;
  }

  private void list(Decision decision, int since) {
    if (decision.listed) {
      return;
    }
    int thread = decision.thread;
    Op op = decision.op.copy(machine.op(thread));
    decision.listed = true;
    decision.size = graph.size();
    decision.previous = graph.lastOf(thread);
    decision.idle = graph.lastIdle();
    decision.since = since;
    decision.ready = machine.canStep(thread);
    decision.extensions.clear();
    views.extensions.list(thread, op, since, anyOrder, decision.extensions);
    decision.count = op.options() > 1 ? op.options() : decision.extensions.size();
    decision.sources.clear();
    if (readers.mayBeRevisitedBy(thread, op)) {
      views.extensions.listSources(thread, op, since, anyOrder, decision.sources);
    }
    // What the newest writes do not allow now, they may never allow.
    decision.deferrable |=
        !decision.isRevisitable()
            && (decision.count == 0 || decision.extensions.get(0) != Extensions.NEWEST);
  }

  /** The next of the revisit's steps, and after them the read. */
  private long revisit(Decision decision) {
    Revisit revisit = Objects.requireNonNull(decision.revisit);
    int step = graph.size() - decision.start;
    if (step == revisit.actions().length) {
      list(decision, graph.size() - 1);
      revisited = null;
      signature = decision.signature;
      stop = decision.count == 0 ? Stop.REDUNDANT : stop;
      return decision.count == 0 ? Action.NONE : take(decision);
    }
    int thread = Action.thread(revisit.actions()[step]);
    signature = revisit.signatures()[step];
    if (machine.threads().indexOf(thread) < 0
        || !machine.isAnnounced(thread)
        || machine.signature(thread) != signature) {
      stop = Stop.DIVERGED;
      return Action.NONE;
    }
    deferrals.taken(thread);
    return revisit.actions()[step];
  }

  private int stepsLeft(Decision decision) {
    return decision.start
        + Objects.requireNonNull(decision.revisit).actions().length
        - graph.size();
  }

  private long take(Decision decision) {
    int thread = decision.thread;
    Op op = machine.op(thread);
    if (cursor > tree.departure) {
      deferrals.findReadersToDefer(thread, op, allowDeferring);
    }
    deferrals.taken(thread);
    decisionOf.add(cursor - 1);
    if (op.options() > 1) {
      return Action.step(thread, decision.chosen);
    }
    Extension extension = decision.extensions.get(decision.chosen);
    if (extension.orders() != null) {
      views.reorder(extension.orders());
    }
    return Action.step(thread, extension.option());
  }

  private boolean mayGoOn(int thread) {
    return machine.isAnnounced(thread) && deferrals.hasNews(thread, machine.op(thread));
  }

  private void markDeferrable(int event) {
    if (decisionOf.get(event) != NO_DECISION) {
      Decision decision = tree.path.get(decisionOf.get(event));
      decision.deferrable |= !decision.isRevisitable();
    }
  }
}
